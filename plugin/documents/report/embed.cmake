# Run with -P. Writes OUTPUT, a C++ file that defines web_files::NAME as the FILES, one after another.
set(text "")
foreach(file IN LISTS FILES)
  file(READ ${file} content)
  string(APPEND text "${content}\n")
endforeach()
string(TOLOWER "${text}" lower_case)
if(lower_case MATCHES "</script|</style|<!--")
  message(FATAL_ERROR "The report's ${NAME} hold ${CMAKE_MATCH_0}, which cannot stand inside a page.")
endif()
file(WRITE ${OUTPUT} "#include \"plugin/documents/report/html/web_files.hpp\"
using namespace std::string_view_literals;
const std::string_view slatwright::web_files::${NAME} = R\"embedded(${text})embedded\"sv;
")
