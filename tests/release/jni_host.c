/* Plays a JVM's part in deskewing a file, since no JDK for musl can be had. Usage: jni_host LIBRARY IN OUT
 * A byte array is a C string, a handle is its cell's address, and no exception is expected. */
#include <dlfcn.h>
#include <jni.h>
#include <pthread.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static jlong cell;
static jlong failed_pages = -1;

/* NOLINTBEGIN(misc-unused-parameters): JNI sets the signatures. */
static jobject same_object(JNIEnv* env, jobject object) { return object; }
static jfieldID any_field(JNIEnv* env, jclass type, const char* name, const char* form) { return NULL; }
static jlong cell_of(JNIEnv* env, jobject handle, jfieldID field) { return *(jlong*)handle; }
static jboolean no_exception(JNIEnv* env) { return JNI_FALSE; }
static void* not_direct(JNIEnv* env, jobject buffer) { return NULL; }
static jsize length_of(JNIEnv* env, jarray text) { return (jsize)strlen((const char*)text); }
static jlongArray new_result(JNIEnv* env, jsize size) { return size == 1 ? (jlongArray)&failed_pages : NULL; }

/* Warnings are dropped. */
static jbyteArray no_bytes(JNIEnv* env, jsize size) { return NULL; }
static void drop_bytes(JNIEnv* env, jbyteArray array, jsize start, jsize size, const jbyte* bytes) {}

static jmethodID only_adopt(JNIEnv* env, jclass type, const char* name, const char* form) {
  if (strcmp(name, "adopt") != 0) abort();
  return NULL;
}

static jobject adopt(JNIEnv* env, jclass type, jmethodID method, va_list arguments) {
  (void)va_arg(arguments, jint);
  cell = va_arg(arguments, jlong);
  return (jobject)&cell;
}

static void get_bytes(JNIEnv* env, jbyteArray text, jsize start, jsize size, jbyte* into) {
  memcpy(into, (const char*)text + start, size);
}

static void set_result(JNIEnv* env, jlongArray result, jsize start, jsize size, const jlong* values) {
  failed_pages = values[0];
}
/* NOLINTEND(misc-unused-parameters) */

static const struct JNINativeInterface_ functions = {
    .NewWeakGlobalRef = same_object,
    .GetFieldID = any_field,
    .GetLongField = cell_of,
    .ExceptionCheck = no_exception,
    .GetDirectBufferAddress = not_direct,
    .GetArrayLength = length_of,
    .NewLongArray = new_result,
    .NewByteArray = no_bytes,
    .SetByteArrayRegion = drop_bytes,
    .GetStaticMethodID = only_adopt,
    .CallStaticObjectMethodV = adopt,
    .GetByteArrayRegion = get_bytes,
    .SetLongArrayRegion = set_result,
};

static void* deskew(void* command_line) {
  char** words = command_line;
  void* library = dlopen(words[1], RTLD_NOW);
  if (library == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    return NULL;
  }
  void (*initialize)(JNIEnv*, jclass, jclass) = dlsym(library, "Java_org_pixwarp_Handle_initialize");
  jobject (*create)(JNIEnv*, jclass, jobject) =
      dlsym(library, "Java_org_pixwarp_CApiJNI_pixwarpJobCreateDeskew");
  jlongArray (*run)(JNIEnv*, jclass, jobject, jbyteArray, jbyteArray) =
      dlsym(library, "Java_org_pixwarp_CApiJNI_pixwarpJobRun");
  JNIEnv env = &functions;
  initialize(&env, NULL, NULL);
  run(&env, NULL, create(&env, NULL, NULL), (jbyteArray)words[2], (jbyteArray)words[3]);
  return NULL;
}

int main(int argc, char** argv) {
  /* As small a stack as musl gives a thread. */
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_attr_setstacksize(&attributes, 128 << 10);
  pthread_t thread;
  if (argc != 4 || pthread_create(&thread, &attributes, deskew, argv) != 0) return 2;
  pthread_join(thread, NULL);
  return failed_pages != 0;
}
