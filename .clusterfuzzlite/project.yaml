language: c++
sanitizers: [address, undefined]
base_os_version: ubuntu-24-04
