package dev.reelmend.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class OrderedTasksTest {
    @Test
    void tasksRunTogetherAndTheirResultsComeInOrder() throws IOException {
        CountDownLatch secondRan = new CountDownLatch(1);
        try (OrderedTasks<String> tasks = new OrderedTasks<>("test", 2)) {
            tasks.add(() -> secondRan.await(1, TimeUnit.MINUTES) ? "first" : "alone");
            tasks.add(() -> {
                secondRan.countDown();
                return "second";
            });

            assertThat(tasks.isFull()).isTrue();
            assertThat(tasks.take()).isEqualTo("first");
            assertThat(tasks.take()).isEqualTo("second");
        }
    }

    @Test
    void failureComesInItsTurn() throws IOException {
        IOException failure = new IOException("the disk is full");
        try (OrderedTasks<String> tasks = new OrderedTasks<>("test", 2)) {
            tasks.add(() -> "first");
            tasks.add(() -> {
                throw failure;
            });

            assertThat(tasks.take()).isEqualTo("first");
            assertThatThrownBy(tasks::take).isSameAs(failure);
        }
    }
}
