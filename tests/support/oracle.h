// The real Leptonica, loaded privately so that its names and ours can't capture each other.
#pragma once

namespace testing {

void* leptonica_symbol(const char* name);

}  // namespace testing

// Leptonica's function of the same name as one of ours.
#define LEPT(function) reinterpret_cast<decltype(&(function))>(testing::leptonica_symbol(#function))
