slatwright_module(sun PUBLIC slatwright_layout PRIVATE TBB::tbb)
