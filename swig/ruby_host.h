// A call's side of Ruby's C API.
#pragma once

#include <ruby.h>
#include <ruby/thread.h>

#include "call.h"
#include "runtime/interruption.h"

namespace pixwarp::binding {

void define_ruby_classes();

// Accessors would spend longer winning back the GVL than working.
bool is_long_call(std::string_view function);

// Those that code a whole image, and so can take seconds. They change nothing until they end.
bool is_stoppable(std::string_view function);

class RubyHost {
 public:
  using Value = VALUE;
  static constexpr bool unwinds = false;

  static size_t offset(VALUE value) { return NUM2SIZET(value); }
  static VALUE string(const char* text) { return text != nullptr ? rb_utf8_str_new_cstr(text) : Qnil; }

  template <class... Values>
  [[noreturn]] static void refuse(const char* format, Values... values) {
    if constexpr (sizeof...(values) > 0) rb_raise(rb_eArgError, format, values...);
    rb_raise(rb_eArgError, "%s", format);
  }

  static void check_changeable(VALUE handle) {
    if (RB_TYPE_P(handle, T_DATA)) rb_check_frozen(handle);
  }

  // The result, if not Qundef, and the outputs: nil for none, the value for one, and an array for more.
  static VALUE with_outputs(VALUE result, const Outputs& outputs);

  template <class T>
  static VALUE handle_for(T* object) {
    return object != nullptr ? new_handle(Cell::holding(object), type_index<T>()) : Qnil;
  }

  // The calling thread's record, as the C API would give it.
  static VALUE last_error();
  static VALUE last_error_code();
  static VALUE last_warning();
  static void forget_messages();

  // For a warning that no caller would think to ask for.
  static void announce(const Messages& messages);

 protected:
  static void remember(const Messages& messages);
  static bool is_null(VALUE value) { return NIL_P(value); }
  static bool has_raised() { return false; }
  static size_t length_of(VALUE array);
  [[noreturn]] static void raise_closed();
  [[noreturn]] static void raise_library_error(const Messages& messages);
  static void handle_interrupts() { rb_thread_check_ints(); }

  Cell* cell_of(VALUE handle, size_t type);
  void* allocate(size_t size);
  l_uint8* bytes_of(VALUE string, size_t& size);

  template <class T>
  static void copy_numbers(VALUE array, std::span<T> into) {
    for (size_t i = 0; i < into.size(); ++i)
      into[i] = static_cast<T>(NUM2DBL(rb_ary_entry(array, static_cast<long>(i))));
  }

  // False if an interrupt came first, or stopped it. Otherwise the interrupt waits, or the result would be
  // lost.
  template <class Action>
  bool perform(std::string_view function, Action action) {
    if (!is_long_call(function)) return action(), true;
    // An interrupt that raises nothing, such as a trapped signal, must not keep the call from ever ending.
    if (was_stopped_ || !is_stoppable(function)) return without_gvl(action, nullptr);
    std::atomic<bool> is_interrupted{false};
    auto stoppably = [&] {
      const Interruptible scope(is_interrupted);
      action();
      was_stopped_ = pixwarpLastErrorCode() == PIXWARP_ERROR_CANCELLED;
    };
    return without_gvl(stoppably, &is_interrupted) && !was_stopped_;
  }

 private:
  template <class Action>
  static bool without_gvl(Action& action, std::atomic<bool>* is_interrupted) {
    const auto run = [](void* context) { return (*static_cast<Action*>(context))(), context; };
    if (is_interrupted == nullptr)
      return rb_nogvl(run, &action, nullptr, nullptr, RB_NOGVL_INTR_FAIL) != nullptr;
    const auto interrupt = [](void* flag) { *static_cast<std::atomic<bool>*>(flag) = true; };
    return rb_nogvl(run, &action, interrupt, is_interrupted, RB_NOGVL_INTR_FAIL | RB_NOGVL_UBF_ASYNC_SAFE) !=
           nullptr;
  }

  static VALUE new_handle(Cell* cell, size_t type);
  VALUE keep(VALUE value);

  // On the stack, where the collector sees them and neither frees nor moves them.
  std::array<volatile VALUE, 10> kept_{};
  size_t kept_count_ = 0;
  bool was_stopped_ = false;
};

using Call = BasicCall<RubyHost>;
static_assert(std::is_trivially_destructible_v<Call> && std::is_trivially_destructible_v<Outputs>);

}  // namespace pixwarp::binding
