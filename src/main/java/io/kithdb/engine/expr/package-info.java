/** Checked expressions, as trees that planners rewrite and the engine compiles. */
@NullMarked
package io.kithdb.engine.expr;

import org.jspecify.annotations.NullMarked;
