package io.kithdb.spark.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkFiles;
import org.apache.spark.executor.CoarseGrainedExecutorBackend;
import org.apache.spark.scheduler.ExternalClusterManager;
import org.apache.spark.scheduler.SchedulerBackend;
import org.apache.spark.scheduler.TaskScheduler;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.scheduler.cluster.CoarseGrainedSchedulerBackend;
import org.apache.spark.sql.SparkSession;

/**
 * The master {@code processes[N,MB]}: N of Spark's executors, with a heap each and by default one
 * core, as children of this process on the loopback address. Unlike {@code local-cluster}, it needs
 * no Spark home, opens no web pages, and does not replace an executor that dies.
 */
public final class ExecutorProcesses implements ExternalClusterManager {
  private static final Pattern MASTER = Pattern.compile("processes\\[(\\d+),(\\d+)]");
  private static final String LOOPBACK = "127.0.0.1";
  private static final String MAX_CORES = "spark.cores.max";

  /** A session on a master that keeps to the loopback address. It starts with all its executors. */
  public static SparkSession.Builder session(String master) {
    SparkSession.Builder builder = sessionWithoutWaiting(master);
    Matcher sizes = MASTER.matcher(master);
    return sizes.matches() ? builder.config(MAX_CORES, sizes.group(1)) : builder;
  }

  /** As {@link #session}, but it is ready before its executors are, as on a standalone master. */
  public static SparkSession.Builder sessionWithoutWaiting(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", LOOPBACK)
        .config("spark.driver.bindAddress", LOOPBACK)
        .config("spark.locality.wait.process", "30s");
  }

  /** The processes of a session's executors. */
  public static List<Process> of(SparkSession spark) {
    return ((Children) spark.sparkContext().schedulerBackend()).processes;
  }

  @Override
  public boolean canCreate(String master) {
    return MASTER.matcher(master).matches();
  }

  @Override
  public TaskScheduler createTaskScheduler(SparkContext context, String master) {
    return new TaskSchedulerImpl(context);
  }

  @Override
  public SchedulerBackend createSchedulerBackend(
      SparkContext context, String master, TaskScheduler scheduler) {
    MatchResult sizes = MASTER.matcher(master).results().findFirst().orElseThrow();
    return new Children(
        (TaskSchedulerImpl) scheduler, context, Integer.parseInt(sizes.group(1)), sizes.group(2));
  }

  @Override
  public void initialize(TaskScheduler scheduler, SchedulerBackend backend) {
    ((TaskSchedulerImpl) scheduler).initialize(backend);
  }

  /** The start of a command that runs a class as this JVM would, but with another heap. */
  static List<String> java(String heapMegabytes, String mainClass) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
    command.addAll(
        List.of(
            "-Xmx" + heapMegabytes + "m", "-cp", System.getProperty("java.class.path"), mainClass));
    return command;
  }

  private static final class Children extends CoarseGrainedSchedulerBackend {
    private final List<Process> processes = new CopyOnWriteArrayList<>();
    private final int count;
    private final String heapMegabytes;

    Children(TaskSchedulerImpl scheduler, SparkContext context, int count, String heapMegabytes) {
      super(scheduler, context.env().rpcEnv());
      this.count = count;
      this.heapMegabytes = heapMegabytes;
    }

    @Override
    public void start() {
      super.start();
      for (int id = 0; id < count; id++) {
        processes.add(launch(id));
      }
    }

    @Override
    public boolean isReady() {
      return totalCoreCount().get() >= conf().getInt(MAX_CORES, 0)
          || !processes.stream().allMatch(Process::isAlive);
    }

    @Override
    public void stop() {
      super.stop();
      processes.forEach(Process::destroyForcibly);
      processes.forEach(process -> process.onExit().join());
    }

    private Process launch(int id) {
      List<String> command = java(heapMegabytes, CoarseGrainedExecutorBackend.class.getName());
      Map.of(
              "--driver-url",
              "spark://" + ENDPOINT_NAME() + "@" + rpcEnv().address().hostPort(),
              "--executor-id",
              String.valueOf(id),
              "--bind-address",
              LOOPBACK,
              "--hostname",
              LOOPBACK,
              "--cores",
              conf().get("spark.executor.cores", "1"),
              "--app-id",
              applicationId())
          .forEach((option, value) -> command.addAll(List.of(option, value)));
      ProcessBuilder builder =
          new ProcessBuilder(command)
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .redirectError(ProcessBuilder.Redirect.INHERIT);
      builder.environment().put("SPARK_LOCAL_IP", LOOPBACK);
      // An executor keeps its files in its working folder, and the driver removes its own root.
      try {
        Path folder = Files.createTempDirectory(Path.of(SparkFiles.getRootDirectory()), "executor");
        builder.environment().put("SPARK_LOCAL_DIRS", folder.toString());
        return builder.directory(folder.toFile()).start();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
