// The real Leptonica, loaded privately so that its names and ours can't capture each other.
#pragma once

namespace testing {

void* leptonica_symbol(const char* name);

// For a function that we don't mirror.
template <class Signature>
Signature* leptonica(const char* name) {
  return reinterpret_cast<Signature*>(leptonica_symbol(name));
}

}  // namespace testing

// Leptonica's function of the same name as one of ours.
#define LEPT(function) reinterpret_cast<decltype(&(function))>(testing::leptonica_symbol(#function))
