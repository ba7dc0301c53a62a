bcr_test_module:
  module_path: tests/release/smoke
  matrix:
    platform: [ubuntu2204, macos, windows]
    bazel: ["7.*", "8.*", "9.*"]
  tasks:
    smoke:
      name: Bind a crate and call it from C++ and Python
      platform: ${{ platform }}
      bazel: ${{ bazel }}
      test_targets:
        - //...
