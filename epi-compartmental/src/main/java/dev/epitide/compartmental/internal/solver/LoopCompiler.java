package dev.epitide.compartmental.internal.solver;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.epitide.compartmental.internal.definition.Operation;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Compiles {@link LaneLoops} into a hidden class, with one method for each loop. */
final class LoopCompiler {
    /** The compiled loops. */
    interface Kernel {
        void run(double[][] rows, int lanes);
    }

    private static final String CLASS = LoopCompiler.class.getPackageName().replace('.', '/') + "/GeneratedKernel";
    private static final String SIGNATURE = "([[DI)V";
    private static final int MOST_KEPT = 64;
    private static final Map<Operation, Integer> OPCODES =
            Map.of(Operation.PLUS, DADD, Operation.MINUS, DSUB, Operation.TIMES, DMUL, Operation.DIVIDE, DDIV);

    /** Kernels are stateless, and one that is used again is already optimised. The oldest are dropped. */
    private static final Map<List<?>, Kernel> COMPILED = new LinkedHashMap<>();

    private final MethodVisitor code;
    private final Map<LaneLoops.Row, Integer> arrays = new HashMap<>();
    private final Map<LaneLoops.Row, Integer> held = new HashMap<>();
    private int nextLocal = 3; // after the rows, the number of lanes and the lane

    private LoopCompiler(MethodVisitor code) {
        this.code = code;
    }

    static synchronized Kernel compile(List<LaneLoops.Assignment> program, int budget) {
        if (COMPILED.size() > MOST_KEPT) {
            COMPILED.remove(COMPILED.keySet().iterator().next());
        }
        return COMPILED.computeIfAbsent(List.of(program, budget), key -> define(LaneLoops.pack(program, budget)));
    }

    private static Kernel define(List<List<LaneLoops.Assignment>> loops) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(
                V17, ACC_FINAL, CLASS, null, "java/lang/Object", new String[] {Type.getInternalName(Kernel.class)});
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        finish(constructor);
        MethodVisitor run = writer.visitMethod(ACC_PUBLIC, "run", SIGNATURE, null, null);
        for (int i = 0; i < loops.size(); i++) {
            new LoopCompiler(writer.visitMethod(ACC_STATIC, "loop" + i, SIGNATURE, null, null)).loop(loops.get(i));
            run.visitVarInsn(ALOAD, 1);
            run.visitVarInsn(ILOAD, 2);
            run.visitMethodInsn(INVOKESTATIC, CLASS, "loop" + i, SIGNATURE, false);
        }
        finish(run);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Kernel.class)
                    .getDeclaredConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The generated solver could not be loaded", e);
        }
    }

    private static void finish(MethodVisitor method) {
        method.visitInsn(RETURN);
        method.visitMaxs(0, 0);
    }

    /** All loads come before all stores, so that the JIT need not prove that rows differ. */
    private void loop(List<LaneLoops.Assignment> body) {
        body.stream()
                .flatMap(assignment -> Stream.concat(assignment.value().nodes(), Stream.of(assignment.target())))
                .distinct()
                .forEach(node -> {
                    if (node instanceof LaneLoops.Row row) {
                        code.visitVarInsn(ALOAD, 0);
                        code.visitLdcInsn(row.index());
                        code.visitInsn(AALOAD);
                        code.visitVarInsn(ASTORE, nextLocal);
                        arrays.put(row, nextLocal++);
                    }
                });
        Label test = new Label();
        Label done = new Label();
        code.visitInsn(ICONST_0);
        code.visitVarInsn(ISTORE, 2);
        code.visitLabel(test);
        code.visitVarInsn(ILOAD, 2);
        code.visitVarInsn(ILOAD, 1);
        code.visitJumpInsn(IF_ICMPGE, done);
        for (LaneLoops.Assignment assignment : body) {
            push(assignment.value());
            hold(assignment.target());
        }
        body.stream().map(LaneLoops.Assignment::target).distinct().forEach(row -> {
            address(row);
            push(row);
            code.visitInsn(DASTORE);
        });
        code.visitIincInsn(2, 1);
        code.visitJumpInsn(GOTO, test);
        code.visitLabel(done);
        finish(code);
    }

    private void push(LaneLoops.Value value) {
        if (value instanceof LaneLoops.Constant constant) {
            code.visitLdcInsn(constant.value());
        } else if (value instanceof LaneLoops.Row row) {
            if (!held.containsKey(row)) {
                address(row);
                code.visitInsn(DALOAD);
                hold(row);
            }
            code.visitVarInsn(DLOAD, Objects.requireNonNull(held.get(row)));
        } else if (value instanceof LaneLoops.Binary binary) {
            push(binary);
        }
    }

    private void push(LaneLoops.Binary binary) {
        String type = Type.getInternalName(Operation.class);
        int opcode = OPCODES.getOrDefault(binary.operation(), 0);
        boolean inMath = binary.operation() == Operation.MIN || binary.operation() == Operation.MAX;
        if (opcode == 0 && !inMath) {
            code.visitFieldInsn(GETSTATIC, type, binary.operation().name(), "L" + type + ";");
        }
        push(binary.left());
        push(binary.right());
        if (opcode != 0) {
            code.visitInsn(opcode);
        } else if (inMath) {
            code.visitMethodInsn(
                    INVOKESTATIC, "java/lang/Math", binary.operation().name().toLowerCase(Locale.ROOT), "(DD)D", false);
        } else {
            code.visitMethodInsn(INVOKEVIRTUAL, type, "apply", "(DD)D", false);
        }
    }

    private void address(LaneLoops.Row row) {
        code.visitVarInsn(ALOAD, Objects.requireNonNull(arrays.get(row)));
        code.visitVarInsn(ILOAD, 2);
    }

    private void hold(LaneLoops.Row row) {
        code.visitVarInsn(DSTORE, nextLocal);
        held.put(row, nextLocal);
        nextLocal += 2;
    }
}
