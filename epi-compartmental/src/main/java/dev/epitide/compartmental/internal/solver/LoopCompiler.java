package dev.epitide.compartmental.internal.solver;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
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
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.IF_ICMPGE;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import dev.epitide.compartmental.internal.definition.Operation;
import dev.epitide.core.internal.numbers.VectorApi;
import java.lang.invoke.MethodHandles;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/** Compiles one loop over the lanes into a hidden class, in plain arithmetic or on the Vector API. Both give the same bits. */
final class LoopCompiler {
    /** A compiled loop. Its row {@code k} is {@code rows[places[k]]}, and its constant {@code k} is {@code constants[k]}. */
    interface Loop {
        /** {@code scripts/jvm.options} knows it by its name. */
        void runOverLanes(double[][] rows, int[] places, double[] constants, int lanes);
    }

    /** Assignments whose constants are numbers of places, and those of their targets that are written to memory. */
    record Body(List<LaneLoops.Assignment> assignments, List<LaneLoops.Row> stored) {}

    private static final String CLASS = LoopCompiler.class.getPackageName().replace('.', '/') + "/GeneratedLoop";
    private static final String VECTOR = "jdk/incubator/vector/DoubleVector";
    private static final String SPECIES = "jdk/incubator/vector/VectorSpecies";
    private static final Map<Operation, Integer> OPCODES =
            Map.of(Operation.PLUS, DADD, Operation.MINUS, DSUB, Operation.TIMES, DMUL, Operation.DIVIDE, DDIV);
    private static final Map<Operation, String> VECTOR_METHODS = Map.of(
            Operation.PLUS,
            "add",
            Operation.MINUS,
            "sub",
            Operation.TIMES,
            "mul",
            Operation.DIVIDE,
            "div",
            Operation.MIN,
            "min",
            Operation.MAX,
            "max");

    // The local variables.
    private static final int ROWS = 1;
    private static final int PLACES = 2;
    private static final int CONSTANTS = 3;
    private static final int LANES = 4;
    private static final int LANE = 5;

    private static final CodeCache<Loop> COMPILED = new CodeCache<>(1_024);

    private final MethodVisitor code;
    private final boolean onVectors;
    private final Map<LaneLoops.Row, Integer> arrays = new HashMap<>();
    private final Map<LaneLoops.Value, Integer> held = new HashMap<>();
    private int nextLocal = LANE + 1;

    private LoopCompiler(MethodVisitor code, boolean onVectors) {
        this.code = code;
        this.onVectors = onVectors;
    }

    /** Returns whether loops can be compiled on the Vector API. */
    static boolean hasVectors() {
        Optional<Module> module = VectorApi.module();
        module.ifPresent(LoopCompiler.class.getModule()::addReads);
        return module.isPresent();
    }

    /** A body with a function that rounds differently on vectors stays plain. */
    static Loop compile(Body body, boolean onVectors) {
        return COMPILED.get(
                List.of(body, onVectors),
                () -> define(
                        body,
                        onVectors
                                && body.assignments().stream()
                                        .flatMap(
                                                assignment -> assignment.value().nodes())
                                        .allMatch(node -> !(node instanceof LaneLoops.Binary binary)
                                                || VECTOR_METHODS.containsKey(binary.operation()))));
    }

    private static Loop define(Body body, boolean onVectors) {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_FINAL, CLASS, null, "java/lang/Object", new String[] {Type.getInternalName(Loop.class)});
        MethodVisitor constructor = writer.visitMethod(ACC_PUBLIC, "<init>", "()V", null, null);
        constructor.visitVarInsn(ALOAD, 0);
        constructor.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
        finish(constructor);
        new LoopCompiler(writer.visitMethod(ACC_PUBLIC, "runOverLanes", "([[D[I[DI)V", null, null), onVectors)
                .loop(body);
        try {
            return MethodHandles.lookup()
                    .defineHiddenClass(writer.toByteArray(), true)
                    .lookupClass()
                    .asSubclass(Loop.class)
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
    private void loop(Body body) {
        body.assignments().stream()
                .flatMap(assignment -> Stream.concat(assignment.value().nodes(), Stream.of(assignment.target())))
                .distinct()
                .forEach(this::prepare);
        Label test = new Label();
        Label done = new Label();
        code.visitInsn(ICONST_0);
        code.visitVarInsn(ISTORE, LANE);
        code.visitLabel(test);
        code.visitVarInsn(ILOAD, LANE);
        code.visitVarInsn(ILOAD, LANES);
        code.visitJumpInsn(IF_ICMPGE, done);
        for (LaneLoops.Assignment assignment : body.assignments()) {
            push(assignment.value());
            hold(assignment.target());
        }
        body.stored().forEach(this::store);
        advance();
        code.visitJumpInsn(GOTO, test);
        code.visitLabel(done);
        finish(code);
    }

    /** Fetches a row's array, or a constant, before the loop. */
    private void prepare(LaneLoops.Value node) {
        if (node instanceof LaneLoops.Row row) {
            code.visitVarInsn(ALOAD, ROWS);
            code.visitVarInsn(ALOAD, PLACES);
            code.visitLdcInsn(row.index());
            code.visitInsn(IALOAD);
            code.visitInsn(AALOAD);
            code.visitVarInsn(ASTORE, nextLocal);
            arrays.put(row, nextLocal++);
        } else if (node instanceof LaneLoops.Constant constant) {
            pushSpecies();
            code.visitVarInsn(ALOAD, CONSTANTS);
            code.visitLdcInsn((int) constant.value());
            code.visitInsn(DALOAD);
            if (onVectors) {
                code.visitMethodInsn(INVOKESTATIC, VECTOR, "broadcast", "(L" + SPECIES + ";D)L" + VECTOR + ";", false);
            }
            hold(constant);
        }
    }

    private void advance() {
        if (onVectors) {
            code.visitVarInsn(ILOAD, LANE);
            pushSpecies();
            code.visitMethodInsn(INVOKEINTERFACE, SPECIES, "length", "()I", true);
            code.visitInsn(IADD);
            code.visitVarInsn(ISTORE, LANE);
        } else {
            code.visitIincInsn(LANE, 1);
        }
    }

    private void push(LaneLoops.Value value) {
        if (value instanceof LaneLoops.Binary binary) {
            push(binary);
            return;
        }
        if (value instanceof LaneLoops.Row row && !held.containsKey(row)) {
            load(row);
            hold(row);
        }
        code.visitVarInsn(onVectors ? ALOAD : DLOAD, Objects.requireNonNull(held.get(value)));
    }

    private void push(LaneLoops.Binary binary) {
        String type = Type.getInternalName(Operation.class);
        int opcode = OPCODES.getOrDefault(binary.operation(), 0);
        String method = VECTOR_METHODS.get(binary.operation());
        if (method == null) {
            code.visitFieldInsn(GETSTATIC, type, binary.operation().name(), "L" + type + ";");
        }
        push(binary.left());
        push(binary.right());
        if (method == null) {
            code.visitMethodInsn(INVOKEVIRTUAL, type, "apply", "(DD)D", false);
        } else if (onVectors) {
            code.visitMethodInsn(
                    INVOKEVIRTUAL, VECTOR, method, "(Ljdk/incubator/vector/Vector;)L" + VECTOR + ";", false);
        } else if (opcode != 0) {
            code.visitInsn(opcode);
        } else {
            code.visitMethodInsn(INVOKESTATIC, "java/lang/Math", method, "(DD)D", false);
        }
    }

    private void load(LaneLoops.Row row) {
        pushSpecies();
        address(row);
        if (onVectors) {
            code.visitMethodInsn(INVOKESTATIC, VECTOR, "fromArray", "(L" + SPECIES + ";[DI)L" + VECTOR + ";", false);
        } else {
            code.visitInsn(DALOAD);
        }
    }

    private void store(LaneLoops.Row row) {
        if (onVectors) {
            push(row);
            address(row);
            code.visitMethodInsn(INVOKEVIRTUAL, VECTOR, "intoArray", "([DI)V", false);
        } else {
            address(row);
            push(row);
            code.visitInsn(DASTORE);
        }
    }

    private void pushSpecies() {
        if (onVectors) {
            code.visitFieldInsn(GETSTATIC, VECTOR, "SPECIES_PREFERRED", "L" + SPECIES + ";");
        }
    }

    private void address(LaneLoops.Row row) {
        code.visitVarInsn(ALOAD, Objects.requireNonNull(arrays.get(row)));
        code.visitVarInsn(ILOAD, LANE);
    }

    private void hold(LaneLoops.Value value) {
        code.visitVarInsn(onVectors ? ASTORE : DSTORE, nextLocal);
        held.put(value, nextLocal);
        nextLocal += 2;
    }
}
