package dev.reelmend.picture;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PlanePoolTest {
    private final PlanePool pool = new PlanePool();

    private static short[] taken(PlanePool.Lease lease) {
        return Plane.unfilled(8, 8, 0, lease).samples();
    }

    @Test
    void planeIsUsedAgainOnlyWhenItsLastHolderLetsGo() {
        PlanePool.Lease lease = pool.new Lease().hold();
        short[] first = taken(lease);
        lease.release();
        assertThat(taken(pool.new Lease())).isNotSameAs(first);
        lease.release();
        assertThat(taken(pool.new Lease())).isSameAs(first);
    }

    @Test
    void leaseKeepsThoseThatItDependsOn() {
        PlanePool.Lease source = pool.new Lease();
        short[] first = taken(source);
        PlanePool.Lease user = pool.new Lease();
        user.dependOn(source);
        assertThat(taken(pool.new Lease())).isNotSameAs(first);
        user.release();
        assertThat(taken(pool.new Lease())).isSameAs(first);
    }

    @Test
    void changingNeedReusesAnArrayThatSufficesButNotOneInUse() {
        PlanePool pool = new PlanePool();
        PlanePool.Lease first = pool.new Lease();
        float[] array = first.takeAtLeast(1000);
        first.release();
        PlanePool.Lease second = pool.new Lease();

        assertThat(second.takeAtLeast(10)).isNotSameAs(array);
        assertThat(second.takeAtLeast(1100)).isSameAs(array);
        assertThat(second.takeAtLeast(1100)).isNotSameAs(array).hasSizeGreaterThanOrEqualTo(1100);
        second.release();
        assertThat(pool.bytesInUse()).isZero();
    }
}
