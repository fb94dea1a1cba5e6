package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class StockTest {
    private final Stock stock = new Stock();

    private static short[] taken(Stock.Lease lease) {
        return lease.during(() -> Plane.unfilled(8, 8, 0)).samples();
    }

    @Test
    void planeIsUsedAgainOnlyWhenItsLastHolderLetsGo() {
        Stock.Lease lease = stock.new Lease().hold();
        short[] first = taken(lease);
        lease.release();
        assertThat(taken(stock.new Lease())).isNotSameAs(first);
        lease.release();
        assertThat(taken(stock.new Lease())).isSameAs(first);
    }

    @Test
    void leaseKeepsThoseThatItDependsOn() {
        Stock.Lease source = stock.new Lease();
        short[] first = taken(source);
        Stock.Lease user = stock.new Lease();
        user.dependOn(source);
        assertThat(taken(stock.new Lease())).isNotSameAs(first);
        user.release();
        assertThat(taken(stock.new Lease())).isSameAs(first);
    }
}
