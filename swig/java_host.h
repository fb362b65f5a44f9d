// A call's side of JNI.
#pragma once

#include <jni.h>

#include <bit>
#include <cstdio>
#include <memory>
#include <utility>

#include "call.h"

namespace pixwarp::binding {

class JavaHost {
 public:
  using Value = jobject;
  static constexpr bool unwinds = true;

  explicit JavaHost(JNIEnv* env) : env_(env) {}

  static size_t offset(jlong value) { return value; }

  template <class... Values>
  void refuse(const char* format, Values... values) {
    std::array<char, 128> message{};
    if constexpr (sizeof...(values) > 0) std::snprintf(message.data(), message.size(), format, values...);
    raise("java/lang/IllegalArgumentException", sizeof...(values) > 0 ? message.data() : format);
  }

  static void check_changeable(jobject /*handle*/) {}

  jbyteArray byte_array(std::span<const l_uint8> bytes);
  jbyteArray text_bytes(const char* text);

  // Numbers cross as longs, with reals as their bits; Returned.java turns them back.
  jlongArray long_array(const Outputs& outputs);
  jbyteArray byte_array(const Outputs& outputs);

  // The result and the outputs, for a record.
  jobjectArray with_outputs(jobject result, const Outputs& outputs);

  // For a warning that no caller would think to ask for.
  void announce(const Messages& messages) { pass_warning("announce", messages); }

 protected:
  bool is_null(jobject value) const { return value == nullptr || has_raised_; }
  bool has_raised() const { return has_raised_; }
  Cell* cell_of(jobject handle, size_t type);
  void* allocate(size_t size);
  size_t length_of(jobject array) { return env_->GetArrayLength(static_cast<jarray>(array)); }
  l_uint8* bytes_of(jobject array, size_t& size);
  void copy_numbers(jobject array, std::span<float> into);
  void copy_numbers(jobject array, std::span<double> into);
  void raise_closed() { raise("java/lang/IllegalStateException", "the object is closed"); }
  void raise_library_error(const Messages& messages);

  // The Java side has cleared the thread's record, which is quicker there.
  void remember(const Messages& messages) {
    if (messages.has_warning()) pass_warning("warn", messages);
  }

  template <class Action>
  static bool perform(std::string_view /*function*/, const Action& action) {
    action();
    return true;
  }
  static void handle_interrupts() {}

  template <class T>
  jobject handle_for(T* object) {
    return object != nullptr ? new_handle(Cell::holding(object), type_index<T>()) : nullptr;
  }

 private:
  void raise(const char* class_name, const char* message);
  void pass_warning(const char* method, const Messages& messages);
  void raise_out_of_memory() { raise("java/lang/OutOfMemoryError", "out of native memory"); }
  bool note_exception() { return has_raised_ = env_->ExceptionCheck() == JNI_TRUE; }
  jobject new_handle(Cell* cell, size_t type);

  JNIEnv* env_;
  bool has_raised_ = false;
  std::array<std::unique_ptr<std::byte[]>, 8> blocks_;
  size_t block_count_ = 0;
};

// Objects stay pinned until the wrapper has copied whatever it returns out of them.
class Call : public BasicCall<JavaHost> {
 public:
  using BasicCall::BasicCall;
  ~Call() { unpin_all(); }
};

}  // namespace pixwarp::binding
