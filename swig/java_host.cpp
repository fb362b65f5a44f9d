#include "java_host.h"

namespace pixwarp::binding {
namespace {

std::atomic<int64_t> native_bytes{0};

// Weak, so that the class loader can be collected.
jclass handle_class = nullptr;
jclass messages_class = nullptr;
jfieldID cell_field = nullptr;
jmethodID adopt_method = nullptr;

Cell* cell_at(jlong address) { return std::bit_cast<Cell*>(address); }

template <class... Cases>
struct Overloaded : Cases... {
  using Cases::operator()...;
};
template <class... Cases>
Overloaded(Cases...) -> Overloaded<Cases...>;

}  // namespace

void note_native_bytes(int64_t change) { native_bytes += change; }

void JavaHost::raise(const char* class_name, const char* message) {
  if (std::exchange(has_raised_, true)) return;
  if (jclass type = env_->FindClass(class_name)) env_->ThrowNew(type, message);
}

void JavaHost::pass_warning(const char* method, const Messages& messages) {
  jbyteArray text = text_bytes(messages.warning());
  if (text == nullptr) return;
  if (jmethodID pass = env_->GetStaticMethodID(messages_class, method, "([B)V"))
    env_->CallStaticVoidMethod(messages_class, pass, text);
  note_exception();
}

void JavaHost::raise_library_error(const Messages& messages) {
  const jint code = messages.code();
  jbyteArray message = text_bytes(messages.error());
  if (message == nullptr) return;
  if (jmethodID fail = env_->GetStaticMethodID(messages_class, "fail", "(I[B)V"))
    env_->CallStaticVoidMethod(messages_class, fail, code, message);
  note_exception();
}

Cell* JavaHost::cell_of(jobject handle, size_t /*type*/) {
  return is_null(handle) ? nullptr : cell_at(env_->GetLongField(handle, cell_field));
}

jobject JavaHost::new_handle(Cell* cell, size_t type) {
  if (cell == nullptr) raise_out_of_memory();
  if (has_raised_) {
    delete cell;
    return nullptr;
  }
  jobject handle = env_->CallStaticObjectMethod(handle_class, adopt_method, static_cast<jint>(type),
                                                std::bit_cast<jlong>(cell));
  if (note_exception()) cell->close();
  return handle;
}

void* JavaHost::allocate(size_t size) {
  auto& block = blocks_.at(block_count_++);
  block.reset(new (std::nothrow) std::byte[size]);
  if (!block) raise_out_of_memory();
  return has_raised_ ? nullptr : block.get();
}

l_uint8* JavaHost::bytes_of(jobject array, size_t& size) {
  if (void* direct = env_->GetDirectBufferAddress(array)) {
    size = env_->GetDirectBufferCapacity(array);
    return static_cast<l_uint8*>(direct);
  }
  size = length_of(array);
  auto* copy = static_cast<jbyte*>(allocate(size));
  if (copy != nullptr)
    env_->GetByteArrayRegion(static_cast<jbyteArray>(array), 0, static_cast<jsize>(size), copy);
  return reinterpret_cast<l_uint8*>(copy);
}

void JavaHost::copy_numbers(jobject array, std::span<float> into) {
  env_->GetFloatArrayRegion(static_cast<jfloatArray>(array), 0, static_cast<jsize>(into.size()), into.data());
}

void JavaHost::copy_numbers(jobject array, std::span<double> into) {
  env_->GetDoubleArrayRegion(static_cast<jdoubleArray>(array), 0, static_cast<jsize>(into.size()),
                             into.data());
}

jbyteArray JavaHost::byte_array(std::span<const l_uint8> bytes) {
  if (bytes.size() > INT32_MAX) raise("java/lang/OutOfMemoryError", "the data is too large for an array");
  const auto size = static_cast<jsize>(bytes.size());
  jbyteArray array = has_raised_ ? nullptr : env_->NewByteArray(size);
  if (note_exception()) return nullptr;
  env_->SetByteArrayRegion(array, 0, size, reinterpret_cast<const jbyte*>(bytes.data()));
  return array;
}

jbyteArray JavaHost::text_bytes(const char* text) {
  return text != nullptr ? byte_array({reinterpret_cast<const l_uint8*>(text), std::strlen(text)}) : nullptr;
}

jbyteArray JavaHost::byte_array(const Outputs& outputs) {
  jbyteArray array = nullptr;
  outputs.hand_over(Overloaded{[&](std::span<l_uint8> bytes) { array = byte_array(bytes); }, [](auto) {}});
  return array;
}

jlongArray JavaHost::long_array(const Outputs& outputs) {
  jsize size = 0;
  auto* values = static_cast<jlong*>(allocate(outputs.number_count() * sizeof(jlong)));
  const auto add = [&](auto value) {
    if (values != nullptr) values[size++] = std::bit_cast<jlong>(value);
  };
  outputs.hand_over(Overloaded{[&]<class T>(std::span<T> all) {
                                 for (const double value : all) add(value);
                               },
                               [](BOX*) {}, add});
  jlongArray array = has_raised_ ? nullptr : env_->NewLongArray(size);
  if (note_exception()) return nullptr;
  env_->SetLongArrayRegion(array, 0, size, values);
  return array;
}

jobjectArray JavaHost::with_outputs(jobject result, const Outputs& outputs) {
  jobject second = nullptr;
  outputs.hand_over(Overloaded{[&](BOX* box) { second = handle_for(box); }, [](auto) {}});
  if (second == nullptr) second = long_array(outputs);
  jclass type = has_raised_ ? nullptr : env_->FindClass("java/lang/Object");
  jobjectArray pair = type != nullptr ? env_->NewObjectArray(2, type, result) : nullptr;
  if (pair != nullptr) env_->SetObjectArrayElement(pair, 1, second);
  return pair;
}

}  // namespace pixwarp::binding

using namespace pixwarp::binding;

extern "C" {

JNIEXPORT void JNICALL Java_org_pixwarp_Handle_initialize(JNIEnv* env, jclass handle, jclass messages) {
  setMsgSeverity(L_SEVERITY_NONE);
  handle_class = static_cast<jclass>(env->NewWeakGlobalRef(handle));
  messages_class = static_cast<jclass>(env->NewWeakGlobalRef(messages));
  cell_field = env->GetFieldID(handle, "cell", "J");
  adopt_method = env->GetStaticMethodID(handle, "adopt", "(IJ)Lorg/pixwarp/Handle;");
}

JNIEXPORT void JNICALL Java_org_pixwarp_Handle_free(JNIEnv* env, jclass /*handle*/, jlong cell) {
  Messages messages;
  messages.gather_from([&] { delete cell_at(cell); });
  if (messages.has_warning()) JavaHost(env).announce(messages);
}

JNIEXPORT jboolean JNICALL Java_org_pixwarp_Handle_isCellClosed(JNIEnv* env, jobject handle) {
  return cell_at(env->GetLongField(handle, cell_field))->is_closed() ? JNI_TRUE : JNI_FALSE;
}

JNIEXPORT jlong JNICALL Java_org_pixwarp_MemoryPressure_nativeBytes(JNIEnv* /*env*/, jclass /*type*/) {
  return native_bytes;
}
}
