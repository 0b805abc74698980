slatwright_module(coverage PUBLIC slatwright_layout PRIVATE Boost::headers)
