name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  test:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with: { dotnet-version: 10.0.x }
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: .ci/run
      - run: scripts/test-release

  pack:
    # NativeAOT cannot link for another system. The older Ubuntu keeps the glibc that the files need at 2.34.
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x64, runner: ubuntu-22.04 }
          - { platform: linux-arm64, runner: ubuntu-22.04-arm }
          - { platform: darwin-x64, runner: macos-15-intel }
          - { platform: darwin-arm64, runner: macos-15 }
          - { platform: win32-x64, runner: windows-2025 }
          - { platform: win32-arm64, runner: windows-11-arm }
    runs-on: ${{ matrix.runner }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-dotnet@v4
        with: { dotnet-version: 10.0.x }
      - uses: actions/setup-node@v4
        with: { node-version: 22 }
      - run: scripts/pack
      - run: node scripts/smoke-test.mjs
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: artifacts/packages

  publish:
    if: github.ref_type == 'tag'
    needs: [test, pack]
    runs-on: ubuntu-24.04
    environment: release
    permissions:
      id-token: write
    steps:
      - uses: actions/download-artifact@v4
      - uses: actions/setup-dotnet@v4
        with: { dotnet-version: 10.0.x }
      - uses: actions/setup-node@v4
        with: { node-version: 24 }
      # The platforms' packages go first, so that nobody can install a version whose native files are missing.
      - name: Publish
        env:
          NUGET_API_KEY: ${{ secrets.NUGET_API_KEY }}
          NUGET_SOURCE: ${{ vars.NUGET_SOURCE }}
        run: |
          version="${GITHUB_REF_NAME#v}"
          test -f "linux-x64/ember-bellows-$version.tgz"
          for platform in */; do
            npm publish --access public "./${platform}ember-bellows-${platform%/}-$version.tgz"
            dotnet nuget push "$platform"Bellows.*-*."$version".nupkg --api-key "$NUGET_API_KEY" --source "$NUGET_SOURCE"
          done
          npm publish "./linux-x64/ember-bellows-$version.tgz"
          dotnet nuget push "linux-x64/Bellows.$version.nupkg" --api-key "$NUGET_API_KEY" --source "$NUGET_SOURCE"
