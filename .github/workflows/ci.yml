name: CI

on:
  push:
    branches: [main]
  pull_request:

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          # One check installs the package from this clone by its git URL.
          fetch-depth: 0
      - uses: actions/setup-node@v4
        with:
          node-version: 20
          cache: npm
      - run: bash .ci/run
      - name: Run the specs on Open Cloud, if the secrets are set
        env:
          ROBLOX_API_KEY: ${{ secrets.ROBLOX_API_KEY }}
          UNIVERSE: ${{ secrets.ROBLOX_TEST_UNIVERSE }}
          PLACE: ${{ secrets.ROBLOX_TEST_PLACE }}
        if: env.ROBLOX_API_KEY != '' && env.UNIVERSE != '' && env.PLACE != ''
        run: npm test -- --cloud --universe "$UNIVERSE" --place "$PLACE"
