#pragma once

#include "io/pdf/write/new_page.h"
#include "io/pdf/write/store.h"

namespace pixwarp::io::pdf {

// Gives a page's dictionary its new content, matrix and boxes. Nothing that it may share with another page is
// changed.
void edit_page(const Object& page, const NewPage& change, Store& store, Warnings& warnings);

}  // namespace pixwarp::io::pdf
