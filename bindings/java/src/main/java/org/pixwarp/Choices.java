package org.pixwarp;

import java.util.function.Consumer;
import java.util.function.Supplier;

/** What a class of options has been told, to be replayed on a new object of the C API. */
record Choices<T extends Handle>(Supplier<T> create, Consumer<T> destroy, Consumer<T> apply) {
  Choices(Supplier<T> create, Consumer<T> destroy) {
    this(create, destroy, handle -> {});
  }

  /** From 0xAARRGGBB to the C API's order. */
  static int rgba(int argb) {
    return Integer.rotateLeft(argb, 8);
  }

  /** Tries the choice at once, so that a bad one fails where it is made. */
  Choices<T> and(Consumer<T> choice) {
    Choices<T> more = new Choices<>(create, destroy, apply.andThen(choice));
    destroy.accept(more.toHandle());
    return more;
  }

  T toHandle() {
    T handle = create.get();
    apply.accept(handle);
    return handle;
  }
}
