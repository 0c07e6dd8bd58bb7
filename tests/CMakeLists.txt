include(Catch)
foreach(folder support campaign models smt verifier reports)
  add_subdirectory(${folder})
endforeach()
