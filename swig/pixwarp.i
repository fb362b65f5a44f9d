// The C API for Java and Ruby. This file says what each kind of parameter means; java.i and ruby.i say how
// their language holds it. Every wrapper has a `_global_call`, which gathers its arguments and runs it, and
// one with output parameters has `_global_outputs`, which become its return value.

// Raw pointers have no place in either language. The tests of both read this list.
%ignore lept_free;
%ignore leptSetStderrHandler;
%ignore linearInterpolatePixelColor;
%ignore linearInterpolatePixelGray;
%ignore pixGetData;
%ignore pixwarpDocumentOpenStream;

%ignore PIXWARP_DECLARES_MIRROR;

// Objects. Destroying one closes its handle, and a given `pixd` is returned as the same handle.
%define HANDLE(C_TYPE, CLASS, DESTROY)
HOST_HANDLE(C_TYPE, CLASS)
%typemap(in) C_TYPE* "_global_call.borrow($input, &$1);"
%typemap(in) C_TYPE** "_global_call.close<C_TYPE>($input);"
%noexception DESTROY;
%enddef

HANDLE(PIX, Pix, pixDestroy)
HANDLE(PIXCMAP, Colormap, pixcmapDestroy)
HANDLE(PTA, Pta, ptaDestroy)
HANDLE(BOX, Box, boxDestroy)
HANDLE(BOXA, Boxa, boxaDestroy)
HANDLE(PIXWARP_TRANSFORM, Transform, pixwarpTransformDestroy)
HANDLE(PIXWARP_OPTIONS, Options, pixwarpOptionsDestroy)
HANDLE(PIXWARP_PAGE_WRITER, PageWriter, pixwarpPageWriterDestroy)
HANDLE(PIXWARP_DESKEW_OPTIONS, DeskewSettings, pixwarpDeskewOptionsDestroy)
HANDLE(PIXWARP_RECTIFY_OPTIONS, RectifySettings, pixwarpRectifyOptionsDestroy)
HANDLE(PIXWARP_CORRECTION, Correction, pixwarpCorrectionDestroy)
HANDLE(PIXWARP_DOCUMENT, Document, pixwarpDocumentDestroy)
HANDLE(PIXWARP_DOCUMENT_WRITER, DocumentWriter, pixwarpDocumentWriterDestroy)
HANDLE(PIXWARP_JOB, Job, pixwarpJobDestroy)
HANDLE(PIXWARP_PAGE, PreparedPage, pixwarpPageDestroy)
HANDLE(PIXWARP_TEMPLATE, Template, pixwarpTemplateDestroy)
HANDLE(PIXWARP_PAPER, PaperSettings, pixwarpPaperDestroy)
%typemap(in) PIX* pixd "_global_call.borrow_target($input, &$1);"
%typemap(in) PIX* pix, PIX* pixs {
  _global_call.borrow($input, &$1);
  if constexpr (changes_its_image("$symname")) Call::check_changeable($input);
}

// A handle is the one owner of its reference, so ownership never moves: these take and give copies or clones.
%{
#define pixGetColormap copy_of_colormap
#define pixSetColormap set_copy_of_colormap
%}
%typemap(check) l_int32 copyflag "if ($1 == L_INSERT) $1 = L_CLONE;"

// Text, bytes and arrays, which are checked for length.
%typemap(in) const char* "$1 = _global_call.text($input);"
%typemap(in) (const l_uint8* data, size_t size), (const l_uint8* cdata, size_t size) "$1 = _global_call.bytes($input, $2);"
%typemap(in) l_float32* vc "$1 = _global_call.numbers<float>($input, coefficient_count(\"$symname\"));"
%typemap(in) l_float32* "$1 = _global_call.matrix($input, 1);"
%typemap(in) l_float32* mat "$1 = _global_call.matrix($input, is_affine(\"$symname\") ? 6 : 1);"
%typemap(in) l_float32* vecs, l_float32* b "$1 = _global_call.numbers<float>($input, 1);"
%typemap(in) l_float32** a "$1 = reinterpret_cast<float**>(_global_call.matrix($input, 1));"
%typemap(in) const l_float64* matrix "$1 = _global_call.numbers<double>($input, 9);"
%typemap(in) const l_float64* from "$1 = _global_call.numbers<double>($input, 0);"
%typemap(in) (const l_float64* to, l_int32 count) "$1 = _global_call.partners($input, $2);"
%typemap(in) (const l_float64* nodes, l_int32 count) "$1 = _global_call.points($input, $2);"
%typemap(in, numinputs=0) l_int32* tab8, l_uint8* intab ""

// No callback enters a VM. To follow or cancel a job, each language prepares the pages on threads of its own,
// and a page waits for a step that is the language's own function.
%typemap(in, numinputs=0) PIXWARP_PROGRESS progress, PIXWARP_FUNCTION function, void* context ""

// Outputs.
%typemap(in, numinputs=0) l_int32*, l_uint32*, l_float64*, BOX** pboxc,
    l_float32* px, l_float32* py, l_float32* pxp, l_float32* pyp, l_float32* pangle, l_float32* pconf,
    l_float32* pupconf, l_float32* pleftconf, l_float32* pscalefact
  "$1 = _global_outputs.add<$*1_ltype>();"
%typemap(in, numinputs=0) l_float32** pvc, l_float32** pvci
  "$1 = &_global_outputs.add(Array<float>{nullptr, coefficient_count(\"$symname\"), true})->data;"
%typemap(in, numinputs=0) l_float64* entries "$1 = _global_outputs.add<Matrix>()->data();"
%typemap(in, numinputs=0) (l_uint8** pdata, size_t* psize) {
  auto* bytes = _global_outputs.add(Array<l_uint8>{nullptr, 0, true});
  $1 = &bytes->data;
  $2 = &bytes->size;
}
%typemap(in) size_t* poffset "$1 = _global_outputs.add<size_t>(Call::offset($input));"

// Outputs whose size is a later argument.
%typemap(in, numinputs=0) l_float32* matd, l_float32* vecd ""
%typemap(check) (l_float32* matd, l_int32 size) "$1 = _global_outputs.add(_global_call.product($2, $2))->data;"
%typemap(check) (l_float32* vecd, l_int32 size) "$1 = _global_outputs.add(_global_call.product($2, 1))->data;"
%typemap(check) (l_float32** a, l_float32* b, l_int32 n) {
  $1 = _global_call.rows(reinterpret_cast<float*>($1), $3);
  _global_outputs.add(Array<float>{$2, static_cast<size_t>($3), false});
}

// A failure raises, so a status says nothing more.
%apply l_ok { l_int32 pixSetSpp };
%exception {
  if (!_global_call.run("$symname", [&] { $action })) HOST_RETURN;
}

// Each language answers these from its own thread's record.
%noexception pixwarpClearError;
%noexception pixwarpLastError;
%noexception pixwarpLastErrorCode;
%noexception pixwarpLastWarning;

%include "pixwarp/types.h"
%include "functions.i"
