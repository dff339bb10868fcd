/** Short programs that use the library as any application would, and the reproductions of the four papers. */
@NullMarked
package dev.epitide.examples;

import org.jspecify.annotations.NullMarked;
