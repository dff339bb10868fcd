package dev.epitide.cli.internal.option;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Marks an option that names a file to write. Any other argument that is a path names one to read. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface WrittenFile {
    /** The options whose file it may replace, since it holds all that that did. */
    String[] replaces() default {};
}
