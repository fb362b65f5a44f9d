// The Ruby side of each kind of parameter and result: Pixwarp::CApi.
%module "Pixwarp::CApi"

%{
#include "ruby_host.h"
using namespace pixwarp::binding;
%}

%init %{
  define_ruby_classes();
%}

%define HOST_RETURN return Qnil %enddef

%define GIVES(PATTERN, RESULT)
%typemap(out) PATTERN (Call _global_call, Outputs _global_outputs) { $result = _global_call.with_outputs(RESULT, _global_outputs); }
%enddef

%define HOST_HANDLE(C_TYPE, CLASS)
GIVES(C_TYPE*, _global_call.result($1))
%enddef

GIVES(l_ok, ((void)$1, Qundef))
GIVES(l_int32, INT2NUM($1))
GIVES(l_int64, LL2NUM($1))
GIVES(l_float64, DBL2NUM($1))
GIVES(char*, Call::string($1))
GIVES(const char*, Call::string($1))
GIVES(l_float32*, (_global_outputs.add(Array<float>{$1, 9, true}), Qundef))
GIVES(l_int32 gaussjordan, ((void)$1, Qundef))

%typemap(out) const char* pixwarpLastError "$result = ((void)$1, Call::last_error());"
%typemap(out) l_int32 pixwarpLastErrorCode "$result = ((void)$1, Call::last_error_code());"
%typemap(out) const char* pixwarpLastWarning "$result = ((void)$1, Call::last_warning());"
%{
#define pixwarpClearError Call::forget_messages
%}

// SWIG gives a void function no out typemap, so one of its parameters stands in.
%typemap(arginit) SWIGTYPE** (Call _global_call) ""
%typemap(arginit) l_uint32 pixel (Call _global_call, Outputs _global_outputs) ""
%typemap(argout) l_uint32 pixel "$result = Call::with_outputs(Qundef, _global_outputs);"

%typemap(in) l_int32 "$1 = NUM2INT($input);"
%typemap(in) l_uint32 "$1 = NUM2UINT($input);"
%typemap(in) l_int64 "$1 = NUM2LL($input);"
%typemap(in) l_float32, l_float64 "$1 = static_cast<$1_ltype>(NUM2DBL($input));"
%typemap(freearg) const char* ""

// A file name may be a Pathname.
%typemap(in) const char* filename, const char* fname, const char* infile, const char* outfile
  "$1 = _global_call.text(NIL_P($input) ? Qnil : rb_get_path($input));"

%include "pixwarp.i"
