package dev.reelmend.spark;

import dev.reelmend.pipeline.Plan;
import dev.reelmend.pipeline.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;

/**
 * Runs a {@link Plan} with one Spark task for each chunk, and joins it on the driver. Frames never pass through Spark:
 * every machine reads and writes the shared storage, where a repeated or speculative task only adds what is there
 * already.
 */
public final class RestoreOnSpark {
    private RestoreOnSpark() {}

    /** Takes the plan's folder. */
    public static void main(String[] args) throws IOException {
        if (args.length != 1) {
            throw new IllegalArgumentException(
                    "name one plan, as in: spark-submit reelmend-spark.jar restored.mkv.plan");
        }
        Plan plan = Plan.open(Path.of(args[0]));
        String folder = plan.folder().toString();
        try (JavaSparkContext spark =
                new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "reelmend " + folder))) {
            int threads = (int) Math.ceil(spark.getConf().getDouble("spark.task.cpus", 1));
            spark.parallelize(IntStream.range(0, plan.chunks()).boxed().toList(), plan.chunks())
                    .foreach(chunk -> restore(folder, chunk, threads));
        }
        System.err.println("reelmend: wrote " + plan.progress(new Log()).join());
    }

    private static void restore(String folder, int chunk, int threads) throws IOException {
        Plan.open(Path.of(folder)).threads(threads).progress(new Log()).run(chunk);
    }

    /** Logs warnings to standard error, which Spark keeps for each process. */
    private static final class Log implements Progress {
        @Override
        public void warning(String message) {
            System.err.println("reelmend: warning: " + message);
        }
    }
}
