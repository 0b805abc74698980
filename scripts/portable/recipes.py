"""Each library that the program links, after those that it needs."""

from __future__ import annotations

from .libraries import Part, Recipe
from .open_cascade import OPEN_CASCADE


def defines(names: str, **values: object) -> str:
    return "".join(f"#define {name} {value}\n" for name, value in {**dict.fromkeys(names.split(), 1), **values}.items())


def each(pattern: str, names: str) -> str:
    return " ".join(pattern.format(name) for name in names.split())


ZLIB = Recipe("zlib", [Part("*.c !gz*.c")], {".": "zlib.h zconf.h"})

FMT = Recipe("fmtlib", [Part("src/format.cc")], {"fmt": "include/fmt/*.h"}, flags="-O2 -std=c++20")

ERFA = Recipe("erfa", [Part("src/*.c !src/t_*.c !src/erfaversion.c")], {".": "src/*.h"})

CLIPPER = Recipe("libpolyclipping", [Part("cpp/clipper.cpp")], {".": "cpp/clipper.hpp"})

PUGIXML = Recipe("pugixml", [Part("src/pugixml.cpp")], {".": "src/*.hpp"})

SPNG = Recipe("libspng", [Part("spng/spng.c")], {".": "spng/spng.h"}, flags="-O2 -DSPNG_DISABLE_OPT", needs=["zlib"])

PNG = Recipe(
    "libpng1.6",
    [Part("png*.c !pngtest.c")],
    {".": "png.h pngconf.h pnglibconf.h"},
    needs=["zlib"],
    prepare="cp scripts/pnglibconf.h.prebuilt pnglibconf.h",
)

EXIF = Recipe(
    "libexif",
    [Part("libexif/**/*.c")],
    {"libexif": "libexif/*.h"},
    flags="-Os -Isource",
    written={"config.h": defines("HAVE_LOCALTIME_R GETTEXT_PACKAGE"), "libexif/_stdint.h": "#include <stdint.h>\n"},
)

JPEG = Recipe(
    "libjpeg-turbo",
    [Part("j*.c !*-tj.c !*ext.c !*565.c !jstdhuff.c !jcstest.c !jpegtran.c")],
    {".": "jpeglib.h jerror.h jmorecfg.h jconfig.h"},
    written={
        "jconfig.h": defines(
            "C_ARITH_CODING_SUPPORTED D_ARITH_CODING_SUPPORTED MEM_SRCDST_SUPPORTED",
            JPEG_LIB_VERSION=62,
            BITS_IN_JSAMPLE=8,
        ),
        "jconfigint.h": defines(
            "",
            BUILD='""',
            PACKAGE_NAME='"libjpeg-turbo"',
            VERSION='""',
            INLINE="inline",
            THREAD_LOCAL="",
            FALLTHROUGH="",
            SIZEOF_SIZE_T=4,
        ),
    },
    prepare="sed s/@COPYRIGHT_YEAR@/1991-2023/ jversion.h.in > jversion.h",
    licence="debian/copyright README.ijg",
)

XLSXWRITER = Recipe(
    "libxlsxwriter",
    [Part("src/*.c third_party/minizip/ioapi.c third_party/minizip/zip.c third_party/md5/md5.c")],
    {".": "include/*.h", "xlsxwriter": "include/xlsxwriter/*.h", "xlsxwriter/third_party": "include/*/third_party/*.h"},
    flags="-Os -DUSE_STANDARD_TMPFILE -DNOCRYPT -DNOUNCRYPT",
    needs=["zlib"],
)

ZIP = Recipe(
    "libzip",
    [Part("lib/*.c " + each("!lib/*{}*.c", "win crypto bzip2 xz uwp")), Part("lib/zip_source_window.c")],
    {".": "lib/zip.h lib/zipconf.h"},
    flags="-Os",
    needs=["zlib"],
    written={
        "lib/config.h": '#include "zipconf.h"\n'
        + defines(
            each("HAVE_{}", "FILENO FSEEKO FTELLO LOCALTIME_R MKSTEMP SNPRINTF STRCASECMP STRDUP")
            + each(" HAVE_{}_H", "STDBOOL STRINGS UNISTD"),
            SIZEOF_OFF_T=8,
            SIZEOF_SIZE_T=4,
        )
    },
    # Its own configuration writes the two files that are missing, and both hold for any machine.
    prepare="cmake -S . -B native -G Ninja && cp native/zipconf.h native/zip_err_str.c lib",
)

SQLITE = Recipe(
    "sqlite3",
    [Part("sqlite3.c")],
    {".": "sqlite3.h"},
    flags="-Os -DSQLITE_THREADSAFE=0 -DSQLITE_OMIT_LOAD_EXTENSION -DSQLITE_OMIT_WAL -DSQLITE_OMIT_JSON "
    "-DSQLITE_TEMP_STORE=3",
    prepare="mkdir joined && cd joined && CFLAGS=-O0 ../configure --disable-tcl "
    "&& make sqlite3.c && cp sqlite3.[ch] ..",
)

PROJ = Recipe(
    "proj",
    [
        Part("src/*.c"),
        Part(
            each("src/{}/*.cpp", ". conversions projections transformations iso19111 iso19111/operation"),
            "-std=c++14",
            "algorithm cmath limits list map memory set sstream string vector",
        ),
    ],
    {".": "src/proj.h"},
    flags="-Os -Isource/src -Isource/include",
    needs=["sqlite3"],
    written={"src/proj_config.h": defines("HAVE_LOCALECONV HAVE_STRERROR")},
    prepare="mkdir -p ../share/proj && cp /usr/share/proj/proj.db ../share/proj",
    licence="COPYING",
)

TRANSLITERATION = """anytrans brktrans casetrn cpdtrans esctrn funcrepl name2uni nortrans nultrans quant rbt* remtrans
    strmatch strrepl titletrn tolowtrn toupptrn translit transreg tridpars ucln_in unesctrn uni2name"""

ICU = Recipe(
    "icu",
    [
        Part("source/common/*.cpp source/stubdata/*.cpp", "-DU_COMMON_IMPLEMENTATION"),
        Part(each("source/i18n/{}.cpp", TRANSLITERATION), "-DU_I18N_IMPLEMENTATION"),
    ],
    {"unicode": "source/common/unicode/*.h source/i18n/unicode/*.h"},
    flags="-Os -std=c++17 -DU_STATIC_IMPLEMENTATION -DU_ENABLE_DYLOAD=0 -Isource/source/common",
    # Every encoding, line breaks and transliteration; nothing of locales, and no dictionary of Chinese words.
    prepare=r"""PATH=$PATH:/usr/sbin; data=$(echo source/data/in/icudt*l.dat); mkdir -p ../share/icu
        kept='\.(cnv|icu|nrm|brk)$|^translit/|^brkitr/[^c]|^(likelySubtags|metadata)'
        icupkg --list $data | grep -vE "$kept" > rest.txt
        icupkg --ignore-deps --remove rest.txt $data ../share/icu/${data##*/}""",
    licence="LICENSE",
)

FREETYPE = Recipe(
    "freetype",
    [
        Part(
            each("src/base/ft{}.c", "base system init debug bbox bitmap glyph mm synth fstype type1")
            + each(" src/{0}/{0}.c", "truetype cff sfnt psaux psnames pshinter smooth raster")
            + " src/gzip/ftgzip.c"
        )
    ],
    {
        ".": "include/*.h",
        "freetype": "include/freetype/*.h",
        "freetype/config": "include/freetype/config/*.h",
    },
    flags="-Os -DFT2_BUILD_LIBRARY -DFT_CONFIG_OPTION_SYSTEM_ZLIB -Isource/include",
    needs=["zlib"],
    prepare="sed -i -E '/^FT_USE/{/ (tt|cff|ps[a-z]*|sfnt|ft_smooth|ft_raster1)_/!d}' "
    "include/freetype/config/ftmodule.h",
    licence="LICENSE.TXT docs/FTL.TXT",
)

HARFBUZZ = Recipe(
    "harfbuzz",
    [Part("src/harfbuzz.cc")],
    {".": "src/hb*.h"},
    flags="-Os -std=c++17 -fno-rtti -DHB_NO_MT -DHB_NO_PRAGMA_GCC_DIAGNOSTIC_ERROR",
    licence="COPYING",
)

PIXMAN = Recipe(
    "pixman",
    [Part("pixman/*.c " + each("!pixman/pixman-{}.c", "arm-* mips-* mmx sse2 ssse3 vmx region"))],
    {".": "pixman/pixman.h pixman/pixman-version.h"},
    flags="-Os -DPACKAGE=pixman -DPIXMAN_NO_TLS",
    prepare="sed -E 's/@[A-Z_]*MAJOR@/0/; s/@[A-Z_]*MINOR@/42/; s/@[A-Z_]*MICRO@/2/' "
    "pixman/*version.h.in > pixman/pixman-version.h",
    licence="COPYING",
)

CAIRO_BACKENDS = "beos cogl directfb egl gl glx os2 ps qt quartz script svg tee vg wgl xcb xlib xml"

CAIRO = Recipe(
    "cairo",
    [Part("src/cairo*.c " + each("!src/cairo-{}-*", CAIRO_BACKENDS))],
    {".": "cairo-version.h " + each("src/cairo{}.h", "-features -deprecated -ft -pdf") + " src/cairo.h"},
    flags="-Os -DHAVE_CONFIG_H -D_GNU_SOURCE",
    needs=["zlib", "libpng1.6", "pixman", "freetype"],
    written={
        "src/cairo-features.h": "#define CAIRO_FEATURES_H\n"
        + defines(each("CAIRO_HAS_{}", "IMAGE_SURFACE PDF_SURFACE RECORDING_SURFACE FT_FONT USER_FONT PNG_FUNCTIONS")),
        "src/config.h": defines(
            "CAIRO_NO_MUTEX HAVE_STDINT_H HAVE_UINT64_T HAVE_UNISTD_H HAVE_GMTIME_R HAVE_LOCALTIME_R HAVE_CTIME_R "
            "HAVE_CXX11_ATOMIC_PRIMITIVES "
            + each("HAVE_FT_{}", "GET_X11_FONT_FORMAT LOAD_SFNT_TABLE GLYPHSLOT_EMBOLDEN GLYPHSLOT_OBLIQUE"),
            SIZEOF_VOID_P=4,
            SIZEOF_INT=4,
            SIZEOF_LONG=4,
            SIZEOF_LONG_LONG=8,
        ),
    },
    licence="debian/copyright COPYING COPYING-LGPL-2.1 COPYING-MPL-1.1",
)

RECIPES = [ZLIB, FMT, ERFA, CLIPPER, PUGIXML, SPNG, PNG, EXIF, JPEG, XLSXWRITER, ZIP, SQLITE, PROJ, ICU]
RECIPES += [FREETYPE, HARFBUZZ, PIXMAN, CAIRO, OPEN_CASCADE]
