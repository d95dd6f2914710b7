add_library(overlap_reference OBJECT raster.c scene.c soundness.c)
anyblend_configure(overlap_reference)

anyblend_suite(overlap_assembly SOURCES assembly.c PRIVATE_API)
anyblend_suite(overlap_split SOURCES split.c LIBRARIES overlap_reference PRIVATE_API)
anyblend_suite(overlap_estimates SOURCES estimates.c LIBRARIES overlap_reference PRIVATE_API)

if(TARGET anyblend_headless)
  anyblend_suite(overlap_drivers SOURCES drivers.c LIBRARIES overlap_reference anyblend_headless
    PRIVATE_API NO_TEST)
  foreach(driver llvmpipe softpipe zink angle)
    add_test(NAME overlap_${driver} COMMAND test_overlap_drivers ${driver})
    set_tests_properties(overlap_${driver} PROPERTIES SKIP_RETURN_CODE 77
      ENVIRONMENT "GALLIUM_DRIVER=${driver};LIBGL_ALWAYS_SOFTWARE=1")
  endforeach()
endif()
