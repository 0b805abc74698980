slatwright_module(envelope PUBLIC slatwright_layout PRIVATE Boost::headers)
