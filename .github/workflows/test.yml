name: Test
on:
  push:
    branches: [main]
  pull_request:
permissions:
  contents: read
jobs:
  test:
    runs-on: ubuntu-latest
    container: debian:12
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        include:
          - { compiler: g++, preset: release }
          - { compiler: clang++, preset: sanitize }
    env:
      GNSSPIPE_CORPUS: build/corpus
    steps:
      - uses: actions/checkout@v4
      - name: Install packages
        run: |
          scripts/install-packages build test develop
          apt-get install -y --no-install-recommends ca-certificates
      - name: Keep the real files between runs
        uses: actions/cache@v4
        with:
          path: build/corpus
          key: corpus-${{ hashFiles('tests/corpus.tsv') }}
      # Another project's repository may be gone. Then only the tests of its files are skipped.
      - name: Fetch the real files
        run: scripts/fetch-corpus
        continue-on-error: true
      - name: Configure
        run: >
          cmake --preset ${{ matrix.preset }}
          -DCMAKE_CXX_COMPILER=${{ matrix.compiler }} -DGNSSPIPE_WERROR=ON
      - name: Build and test
        run: scripts/test ${{ matrix.preset }}
