// The Java side of each kind of parameter and result: org.pixwarp.CApi.
%module CApi
%include <typemaps/swigmacros.swg>

%{
#include "java_host.h"
using namespace pixwarp::binding;
%}

%javaconst(1);
%pragma(java) moduleclassmodifiers=%{/**
 * The C API under its C names; the C headers describe each function. Output parameters become return values,
 * failures throw {@link PixwarpException}, and a Destroy function closes its handle.
 *
 * <p>Options, DeskewSettings, RectifySettings, PaperSettings, PreparedPage, Colormap, Pta, Box and Boxa are the C API's
 * other objects. They are public and {@link AutoCloseable}, and have no methods of their own.
 */
public final class%}
%pragma(java) modulecode=%{
  private CApi() {}
%}
%pragma(java) jniclassclassmodifiers="final class"
%pragma(java) jniclasscode=%{
  static {
    Handle.load();
  }
%}

%define HOST_RETURN return $null %enddef

%define JAVA_TYPE(PATTERN, JNI, NATIVE, PUBLIC)
%typemap(jni) PATTERN #JNI
%typemap(jtype) PATTERN #NATIVE
%typemap(jstype) PATTERN #PUBLIC
%enddef

%define TAKES(PATTERN, JNI, TYPE)
JAVA_TYPE(PATTERN, JNI, TYPE, TYPE)
%typemap(javain) PATTERN "$javainput"
%enddef

%define GIVES(PATTERN, TO_JNI, TO_JAVA)
%typemap(out) PATTERN (Call _global_call = Call(jenv)) { TO_JNI; }
%typemap(javaout) PATTERN { Messages.clear(); TO_JAVA; }
%enddef

%define HOST_HANDLE(C_TYPE, CLASS)
TAKES(C_TYPE*, jobject, CLASS)
TAKES(C_TYPE**, jobject, CLASS)
GIVES(C_TYPE*, $result = _global_call.result($1), return $jnicall)
%enddef

// A pixel value is an int, with all 32 bits in use.
TAKES(l_uint32, jint, int)
TAKES(l_uint8, jint, int)
%typemap(in) l_uint8 {
  if ($input < 0 || $input > 255) _global_call.refuse("the gray level is %d; expected 0 to 255", $input);
  $1 = static_cast<l_uint8>($input);
}
TAKES(size_t* poffset, jlong, long)
TAKES(l_float32*, jfloatArray, float[])
TAKES(l_float32**, jfloatArray, float[])
TAKES(l_float64*, jdoubleArray, double[])
// Within the package a direct ByteBuffer will do too, which saves a copy.
JAVA_TYPE(l_uint8*, jobject, Object, byte[])
%typemap(javain) l_uint8* "$javainput"

// JNI's own strings are not quite UTF-8, and would misname a file with an emoji.
JAVA_TYPE(char*, jbyteArray, byte[], String)
%typemap(javain) char* "Returned.utf8($javainput)"
%typemap(freearg) char* ""
GIVES(char*, $result = _global_call.text_bytes($1), return Returned.text($jnicall))

JAVA_TYPE(l_ok, void, void, void)
GIVES(l_ok, (void)$1, $jnicall)
GIVES(void, , $jnicall)
GIVES(l_int32, $result = $1, return $jnicall)
GIVES(l_int64, $result = $1, return $jnicall)
GIVES(l_float64, $result = $1, return $jnicall)

// What is left of void is the Destroy functions, which keep the thread's messages.
%typemap(javaout) void { $jnicall; }
%typemap(javaout) void pixwarpClearError { Messages.clear(); }
%typemap(javaout) const char* pixwarpLastError { return Messages.error(); }
%typemap(javaout) l_int32 pixwarpLastErrorCode { return Messages.errorCode(); }
%typemap(javaout) const char* pixwarpLastWarning { return Messages.warning(); }

// Each function with output parameters needs its Java type here, or its wrapper won't compile.
%define RETURNS_AS(PATTERN, JNI, NATIVE, TYPE, TO_JNI, CONVERSION)
JAVA_TYPE(PATTERN, JNI, NATIVE, TYPE)
%typemap(out) PATTERN (Call _global_call = Call(jenv), Outputs _global_outputs) { TO_JNI; }
%typemap(javaout) PATTERN { Messages.clear(); return Returned.CONVERSION($jnicall); }
%enddef

%define RETURNS(TYPE, CONVERSION, FUNCTION)
RETURNS_AS(l_ok FUNCTION, jlongArray, long[], TYPE, (void)$1; $result = _global_call.long_array(_global_outputs), CONVERSION)
%enddef

%define RETURNS_INT(FUNCTION) RETURNS(int, oneInt, FUNCTION) %enddef
%define RETURNS_INTS(FUNCTION) RETURNS(int[], ints, FUNCTION) %enddef
%define RETURNS_FLOATS(FUNCTION) RETURNS(float[], floats, FUNCTION) %enddef
%define RETURNS_DOUBLES(FUNCTION) RETURNS(double[], doubles, FUNCTION) %enddef

%define RETURNS_BYTES(FUNCTION)
RETURNS_AS(l_ok FUNCTION, jbyteArray, byte[], byte[], (void)$1; $result = _global_call.byte_array(_global_outputs), bytes)
%enddef

%define RETURNS_RECORD(PATTERN, TYPE, CONVERSION)
RETURNS_AS(PATTERN, jobjectArray, Object[], TYPE, $result = _global_call.with_outputs(_global_call.result($1), _global_outputs), CONVERSION)
%enddef

%define RETURNS_MATRIX(FUNCTION)
RETURNS_AS(l_float32* FUNCTION, jlongArray, long[], float[],
           _global_outputs.add(Array<float>{%arg($1, 9, true)}); $result = _global_call.long_array(_global_outputs), floats)
%enddef

%formacro(RETURNS_INT, pixGetPixel, composeRGBPixel, composeRGBAPixel, pixEqual, pixCountPixels, pixwarpCountPages,
          pixwarpCountPagesMem, makeOrientDecision, pixwarpJobRun, pixwarpDocumentWriterAddAll, pixwarpDocumentGetTraits,
          pixwarpChoiceValue)
%formacro(RETURNS_INTS, pixGetDimensions, pixGetResolution, pixGetRGBPixel, pixcmapGetColor, pixcmapGetRGBA, ptaGetIPt,
          boxGetGeometry, boxaGetBoxGeometry, affineXformSampledPt, projectiveXformSampledPt, bilinearXformSampledPt,
          pixReadHeader, pixReadHeaderMem, pixwarpTransformMapBox, pixwarpTransformMapBoxBack, pixwarpCorrectionGetSize,
          pixwarpDocumentDescribePage)
%formacro(RETURNS_FLOATS, ptaGetPt, getAffineXformCoeffs, getProjectiveXformCoeffs, getBilinearXformCoeffs,
          pixwarpConformalCoeffs, affineInvertXform, affineXformPt, projectiveXformPt, bilinearXformPt, l_productMatVec,
          l_productMat2, l_productMat3, l_productMat4, pixFindSkew, pixFindSkewSweepAndSearch, pixOrientDetect)
%formacro(RETURNS_DOUBLES, pixwarpTransformGetMatrix, pixwarpTransformMap, pixwarpTransformMapBack,
          pixwarpDocumentGetResolution)
%formacro(RETURNS_BYTES, pixwarpGetPixels, pixWriteMem, pixWriteMemTiff, pixwarpWriteMemJpeg, pixwarpPageWriterFinishMem,
          pixwarpDocumentGetMetadata, pixwarpDocumentWriterFinishMem, pixwarpTransformToBytes)
%formacro(RETURNS_MATRIX, createMatrix2dTranslate, createMatrix2dScale, createMatrix2dRotate)
RETURNS_AS(void extractRGBValues, jlongArray, long[], int[], $result = _global_call.long_array(_global_outputs), ints)
RETURNS_AS(l_int32 gaussjordan, jlongArray, long[], float[], (void)$1; $result = _global_call.long_array(_global_outputs), floats)
RETURNS_RECORD(PIX* pixClipRectangle, Pix.Clipped, clipped)
RETURNS_RECORD(PIX* pixFindSkewAndDeskew, Pix.Deskewed, deskewed)
RETURNS_RECORD(PIX* pixDeskewGeneral, Pix.Deskewed, deskewed)
RETURNS_RECORD(PIX* pixOrientCorrect, Pix.Oriented, oriented)
RETURNS_RECORD(PIX* pixScaleToResolution, Pix.Scaled, scaled)
RETURNS_RECORD(PIX* pixwarpWarp, Pix.Placed, placed)
RETURNS_RECORD(PIX* pixReadFromMultipageTiff, Pages.Step, step)
RETURNS_RECORD(PIX* pixReadMemFromMultipageTiff, Pages.Step, step)
RETURNS_RECORD(PIXWARP_TRANSFORM* pixwarpTransformFit, Transform.Fit, fit)

%include "pixwarp.i"
