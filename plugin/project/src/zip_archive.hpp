#pragma once

#include <zip.h>

#include <memory>

namespace slatwright {

struct ZipCloser {
    void operator()(zip_t* archive) const { zip_discard(archive); }
    void operator()(zip_file_t* file) const { zip_fclose(file); }
};

/// A zip file that is open for reading.
using Archive = std::unique_ptr<zip_t, ZipCloser>;

}  // namespace slatwright
