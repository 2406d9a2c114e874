package io.kithdb.testing.probe;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Puts calls of {@link Probes} into one method. It adds no branch, so the frames stay valid. */
final class ProbeInserter extends MethodVisitor {
  private static final String PROBES = Type.getInternalName(Probes.class);

  /** Methods of the JDK that make their result. Its other allocations are not seen. */
  private static final Set<String> ALLOCATING =
      Set.of(
          "allocate",
          "allocateDirect",
          "clone",
          "copyOf",
          "copyOfRange",
          "getBytes",
          "stream",
          "toArray",
          "toList",
          "wrap");

  private final String method;
  private final Set<Label> passed = new HashSet<>();
  private int line;

  private ProbeInserter(MethodVisitor next, String method) {
    super(Opcodes.ASM9, next);
    this.method = method;
  }

  /** A class file with probes in all of its methods. */
  static byte[] instrument(String name, byte[] classFile) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor visitor =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String method, String descriptor, String signature, String[] thrown) {
            return new ProbeInserter(
                super.visitMethod(access, method, descriptor, signature, thrown),
                name + "." + method);
          }
        };
    new ClassReader(classFile).accept(visitor, 0);
    return writer.toByteArray();
  }

  @Override
  public void visitCode() {
    super.visitCode();
    point("enter", "the start of " + method);
  }

  @Override
  public void visitLineNumber(int number, Label start) {
    line = number;
    super.visitLineNumber(number, start);
  }

  @Override
  public void visitLabel(Label label) {
    passed.add(label);
    super.visitLabel(label);
  }

  @Override
  public void visitJumpInsn(int opcode, Label target) {
    if (passed.contains(target)) {
      call("loop", "()V");
    }
    super.visitJumpInsn(opcode, target);
  }

  /** The probe comes second, because a frame may name a {@code new} by its offset. */
  @Override
  public void visitTypeInsn(int opcode, String type) {
    super.visitTypeInsn(opcode, type);
    if (opcode == Opcodes.NEW || opcode == Opcodes.ANEWARRAY) {
      allocation();
    }
  }

  @Override
  public void visitIntInsn(int opcode, int operand) {
    if (opcode == Opcodes.NEWARRAY) {
      allocation();
    }
    super.visitIntInsn(opcode, operand);
  }

  @Override
  public void visitMultiANewArrayInsn(String descriptor, int dimensions) {
    allocation();
    super.visitMultiANewArrayInsn(descriptor, dimensions);
  }

  /** A lambda that captures values is an object, and so is a joined string. */
  @Override
  public void visitInvokeDynamicInsn(
      String name, String descriptor, Handle bootstrap, Object... arguments) {
    if (Type.getArgumentCount(descriptor) > 0
        && Type.getReturnType(descriptor).getSort() == Type.OBJECT) {
      allocation();
    }
    super.visitInvokeDynamicInsn(name, descriptor, bootstrap, arguments);
  }

  @Override
  public void visitMethodInsn(
      int opcode, String owner, String name, String descriptor, boolean isInterface) {
    if (owner.equals("java/lang/System") && name.equals("arraycopy")) {
      call(name, descriptor);
    } else if (owner.equals("java/io/FileDescriptor") && name.equals("sync")) {
      super.visitInsn(Opcodes.POP);
      call("sync", "()V");
    } else if (owner.startsWith("java/nio/channels/") && name.equals("force")) {
      super.visitInsn(Opcodes.POP2);
      call("sync", "()V");
    } else {
      if (ALLOCATING.contains(name) && (owner.startsWith("java/") || owner.startsWith("["))) {
        allocation();
      }
      super.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
    }
  }

  private void allocation() {
    point("allocate", "an allocation in " + method + ", line " + line);
  }

  private void point(String probe, String description) {
    super.visitLdcInsn(Probes.newPoint(description));
    call(probe, "(I)V");
  }

  private void call(String probe, String descriptor) {
    super.visitMethodInsn(Opcodes.INVOKESTATIC, PROBES, probe, descriptor, false);
  }
}
