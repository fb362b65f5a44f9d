// qpdf's headers for objects and files.
#pragma once

#include <qpdf/DLL.h>

// Clang can't compile qpdf 11's JSON.hh as C++20, and we need only its name.
#if defined(__clang__) && QPDF_MAJOR_VERSION < 12
#define JSON_HH
class JSON;
#endif

#include <qpdf/QPDF.hh>
#include <qpdf/QPDFWriter.hh>
