# Builds this repository's Markdown with mdtiles and publishes it on GitLab Pages.
# A merge request is checked for what it breaks. Needs GitLab 17.9 or later.

variables:
  # The repository that mdtiles is installed from.
  # A CI/CD variable of the same name takes its place.
  MDTILES_GIT: @INSTALL_URL@
  # A tag such as v1.2.3, or nothing for the newest release.
  MDTILES_VERSION: ""
  MDTILES_SOURCE: @SOURCE@
  # Another tool's file, if its site is to be built.
  MDTILES_CONFIG: @CONFIG@

.mdtiles:
  image: rust:1
  # The runner fetches LFS files by itself.
  variables:
    # Dates, versions and redirects from Git need 0, which is all of the history.
    GIT_DEPTH: "@DEPTH@"
    GIT_SUBMODULE_STRATEGY: @SUBMODULES@
  # Cargo compiles mdtiles only when the cached one is not the newest.
  cache:
    key: mdtiles
    paths:
      - .mdtiles-install/
    when: always
  before_script:
    - export MDTILES_HOME="$CI_PROJECT_DIR/.mdtiles-install"
    - export PATH="$MDTILES_HOME/bin:$PATH"
    - |
      @DOWNLOAD@
    # Outside the checkout, so that no rust-toolchain.toml of yours applies to it.
    - |
      if [ -z "$archive" ]; then
        (cd "$work" && cargo install --locked --git "$MDTILES_GIT" ${MDTILES_VERSION:+--tag "$MDTILES_VERSION"} --root "$MDTILES_HOME" mdtiles)
      fi

check-docs:
  extends: .mdtiles
  stage: test
  # A merge request shows its report only if the default branch has one too, which is empty.
  rules:
    - if: $CI_PIPELINE_SOURCE == "merge_request_event"
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
      allow_failure: true
  script:
    - base="${CI_MERGE_REQUEST_TARGET_BRANCH_SHA:-${CI_MERGE_REQUEST_DIFF_BASE_SHA:-HEAD}}"
    - git cat-file -e "$base^{commit}" || git fetch --depth=1 origin "$base"
    - mdtiles check "$MDTILES_SOURCE" ${MDTILES_CONFIG:+--config "$MDTILES_CONFIG"} --since "$base" --format gitlab | tee code-quality.json
  artifacts:
    when: always
    reports:
      codequality: code-quality.json

deploy-pages:
  extends: .mdtiles
  stage: deploy
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  script:
    # Add --strict to let a broken link stop the deployment.
    - mdtiles build "$MDTILES_SOURCE" ${MDTILES_CONFIG:+--config "$MDTILES_CONFIG"} -o _site --fallback-base-url "$CI_PAGES_URL/"
  pages:
    publish: _site
  artifacts:
    paths:
      - _site
