package io.kithdb.testing.probe;

/**
 * A stack that runs out: no method of the library can begin below some depth, however often it
 * tries.
 */
public final class ShallowStack implements Probes.Listener {
  private final String outermost;
  private final int frames;
  private volatile boolean struck;

  /** Leaves room for some frames below the nearest method of a class. */
  public ShallowStack(Class<?> caller, int frames) {
    this.outermost = caller.getName();
    this.frames = frames;
  }

  public boolean hasStruck() {
    return struck;
  }

  @Override
  public void enter(int point) {
    long depth =
        StackWalker.getInstance()
            .walk(
                stack ->
                    stack
                        .map(StackWalker.StackFrame::getClassName)
                        .dropWhile(type -> !type.equals(Probes.class.getName()))
                        .skip(1)
                        .takeWhile(type -> !type.equals(outermost))
                        .count());
    if (depth > frames && !Fault.isInInitialiser()) {
      struck = true;
      throw Fault.NO_STACK;
    }
  }

  @Override
  public String toString() {
    return "a stack of " + frames + " frames";
  }
}
