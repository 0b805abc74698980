slatwright_module(layout PUBLIC slatwright_core PRIVATE Boost::headers)
