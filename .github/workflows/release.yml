# Attaches dist/ to a release, and publishes the studio. In the repository's settings, Pages must be set to "GitHub
# Actions", and the environment github-pages must allow the releases' tags.
name: Release

on:
  release:
    types: [published]

permissions: {}

jobs:
  package:
    runs-on: ubuntu-24.04
    timeout-minutes: 150
    permissions:
      contents: read
    container:
      image: debian:12
      options: --privileged # For the Debian 13 folder's mounts.
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends ca-certificates git
      - uses: actions/checkout@v4
        with:
          persist-credentials: false
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: scripts/package
      - run: scripts/test-package
      - uses: actions/upload-artifact@v4
        with:
          name: dist
          path: dist

  attach:
    needs: package
    runs-on: ubuntu-24.04
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
      - name: Attach the packages, and the folders as zip files
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
          TAG: ${{ github.event.release.tag_name }}
        run: |
          zip -qr slatwright-studio.zip studio
          zip -qr slatwright-licences.zip licences
          gh release upload "$TAG" slatwright* --clobber

  publish-studio:
    needs: attach
    if: ${{ !github.event.release.prerelease }}
    runs-on: ubuntu-24.04
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.pages.outputs.page_url }}
    steps:
      - uses: actions/download-artifact@v4
        with:
          name: dist
      - name: Put the sources beside the studio, as the LGPL asks
        run: mv slatwright-sources.tar studio
      - uses: actions/upload-pages-artifact@v3
        with:
          path: studio
      - id: pages
        uses: actions/deploy-pages@v4
