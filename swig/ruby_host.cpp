#include "ruby_host.h"

#include <cstdio>

namespace pixwarp::binding {
namespace {

// In the order of `destructors`.
constexpr std::array class_names = {"Pix",
                                    "Colormap",
                                    "Pta",
                                    "Box",
                                    "Boxa",
                                    "Transform",
                                    "Options",
                                    "PageWriter",
                                    "DeskewSettings",
                                    "Correction",
                                    "Document",
                                    "DocumentWriter",
                                    "Job",
                                    "PreparedPage",
                                    "Template",
                                    "RectifySettings",
                                    "PaperSettings"};
std::array<VALUE, class_names.size()> classes;

const rb_data_type_t handle_type = [] {
  rb_data_type_t type{};
  type.wrap_struct_name = "Pixwarp::Handle";
  type.function.dfree = [](void* cell) {
    Messages messages;
    messages.gather_from([&] { delete static_cast<Cell*>(cell); });
    // No Ruby code may run during a collection.
    if (messages.has_warning()) std::fprintf(stderr, "warning: %s\n", messages.warning());
  };
  type.function.dsize = [](const void* cell) {
    return static_cast<size_t>(static_cast<const Cell*>(cell)->bytes());
  };
  type.flags = RUBY_TYPED_FREE_IMMEDIATELY | RUBY_TYPED_WB_PROTECTED;
  return type;
}();

Cell* cell_in(VALUE handle) { return static_cast<Cell*>(rb_check_typeddata(handle, &handle_type)); }

VALUE close_handle(VALUE handle) {
  Cell* cell = cell_in(handle);
  Messages messages;
  messages.gather_from([&] { cell->close(); });
  if (messages.has_warning()) RubyHost::announce(messages);
  return Qnil;
}

VALUE is_handle_closed(VALUE handle) { return cell_in(handle)->is_closed() ? Qtrue : Qfalse; }

// A thread's messages are an array of these, or nil. Its name has no @, which hides it from Ruby code.
enum RecordPart { code_part, error_part, warning_part };
ID record_name;

VALUE recorded(RecordPart part, VALUE fallback) {
  const VALUE record = rb_attr_get(rb_thread_current(), record_name);
  return NIL_P(record) ? fallback : rb_ary_entry(record, part);
}

void set_record(VALUE record) {
  const VALUE thread = rb_thread_current();
  if (record != rb_attr_get(thread, record_name) && !RB_OBJ_FROZEN(thread))
    rb_ivar_set(thread, record_name, record);
}

VALUE to_ruby(int64_t value) { return LL2NUM(value); }
VALUE to_ruby(double value) { return DBL2NUM(value); }
VALUE to_ruby(BOX* box) { return RubyHost::handle_for(box); }
VALUE to_ruby(std::span<l_uint8> bytes) {
  return rb_str_new(reinterpret_cast<char*>(bytes.data()), std::ssize(bytes));
}

template <class Real>
VALUE to_ruby(std::span<Real> values) {
  const VALUE array = rb_ary_new();
  for (const double value : values) rb_ary_push(array, to_ruby(value));
  return array;
}

}  // namespace

void note_native_bytes(int64_t change) { rb_gc_adjust_memory_usage(change); }

void define_ruby_classes() {
  setMsgSeverity(L_SEVERITY_NONE);
  record_name = rb_intern("pixwarp_messages");
  const VALUE module = rb_define_module("Pixwarp");
  const VALUE handle = rb_define_class_under(module, "Handle", rb_cObject);
  rb_undef_alloc_func(handle);
  rb_define_method(handle, "close", close_handle, 0);
  rb_define_method(handle, "closed?", is_handle_closed, 0);
  for (size_t i = 0; i < classes.size(); ++i) {
    rb_gc_register_address(&classes[i]);
    classes[i] = rb_define_class_under(module, class_names[i], handle);
  }
}

bool is_long_call(std::string_view function) {
  if (starts_with_any(function, {"pixSetAll", "pixwarpTransformFit", "pixwarpGetPixels", "pixwarpSetPixels"}))
    return true;
  return function.starts_with("pix") &&
         !starts_with_any(
             function,
             {"pixGet", "pixSet", "pixcmap", "pixClone", "pixwarpIs", "pixwarpGet", "pixwarpSet",
              "pixwarpTransform", "pixwarpOptions", "pixwarpDeskewOptions", "pixwarpRectifyOptions",
              "pixwarpCorrectionGet", "pixwarpCorrectionChanges", "pixwarpCorrectionIs", "pixwarpPageGet",
              "pixwarpJobCreate", "pixwarpFormatOfName", "pixwarpDocumentGetPageCount"});
}

bool is_stoppable(std::string_view function) {
  return starts_with_any(function, {"pixWrite", "pixwarpWriteMem", "pixwarpPageWriterAdd",
                                    "pixwarpDocumentWriterPrepare", "pixwarpPageResume"});
}

VALUE RubyHost::with_outputs(VALUE result, const Outputs& outputs) {
  if (outputs.number_count() == 0) return result == Qundef ? Qnil : result;
  const VALUE all = result == Qundef ? rb_ary_new() : rb_ary_new_from_args(1, result);
  outputs.hand_over([&](auto value) { rb_ary_push(all, to_ruby(value)); });
  return RARRAY_LEN(all) == 1 ? rb_ary_entry(all, 0) : all;
}

size_t RubyHost::length_of(VALUE array) {
  Check_Type(array, T_ARRAY);
  return RARRAY_LEN(array);
}

void RubyHost::raise_closed() {
  rb_exc_raise(rb_class_new_instance(0, nullptr, rb_path2class("Pixwarp::ClosedError")));
}

VALUE RubyHost::last_error() { return rb_str_dup(recorded(error_part, string(""))); }
VALUE RubyHost::last_error_code() { return recorded(code_part, INT2FIX(PIXWARP_OK)); }
VALUE RubyHost::last_warning() { return rb_str_dup(recorded(warning_part, string(""))); }
void RubyHost::forget_messages() { set_record(Qnil); }

void RubyHost::remember(const Messages& messages) {
  if (messages.is_empty()) return forget_messages();
  set_record(rb_ary_new_from_args(3, INT2FIX(messages.code()), string(messages.error()),
                                  string(messages.warning())));
}

void RubyHost::announce(const Messages& messages) {
  remember(messages);
  // An exception on its way out says enough.
  if (NIL_P(rb_gv_get("$!"))) rb_warn("%s", messages.warning());
}

void RubyHost::raise_library_error(const Messages& messages) {
  const std::array arguments = {string(messages.error()), INT2FIX(messages.code())};
  rb_exc_raise(rb_funcallv(rb_path2class("Pixwarp::Error"), rb_intern("from_library"), 2, arguments.data()));
}

Cell* RubyHost::cell_of(VALUE handle, size_t type) {
  if (NIL_P(handle)) return nullptr;
  if (!RTEST(rb_obj_is_kind_of(handle, classes[type]))) {
    rb_raise(rb_eTypeError, "expected a Pixwarp::%s, not %s", class_names[type], rb_obj_classname(handle));
  }
  return cell_in(keep(handle));
}

VALUE RubyHost::keep(VALUE value) {
  kept_.at(kept_count_++) = value;
  return value;
}

// Never so short that Ruby would store it, unaligned, inside the object.
void* RubyHost::allocate(size_t size) {
  return RSTRING_PTR(keep(rb_str_buf_new(static_cast<long>(size) + 1024)));
}

// A frozen copy shares the bytes, and keeps them from other threads' changes.
l_uint8* RubyHost::bytes_of(VALUE string, size_t& size) {
  const VALUE frozen = keep(rb_str_new_frozen(rb_str_to_str(string)));
  size = RSTRING_LEN(frozen);
  return reinterpret_cast<l_uint8*>(RSTRING_PTR(frozen));
}

VALUE RubyHost::new_handle(Cell* cell, size_t type) {
  if (cell == nullptr) rb_memerror();
  const VALUE handle = rb_data_typed_object_wrap(classes[type], cell, &handle_type);
  ruby_xfree(ruby_xmalloc(1));  // Ruby only weighs native bytes when it next allocates some of its own
  return handle;
}

}  // namespace pixwarp::binding
