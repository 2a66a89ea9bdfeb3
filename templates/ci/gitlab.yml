# Builds this repository's Markdown with mdtiles and publishes it on GitLab Pages.
# Needs GitLab 17.9 or later.

variables:
  # The Git repository that mdtiles is installed from.
  # A CI/CD variable of the same name takes its place.
  MDTILES_GIT: @INSTALL_URL@
  MDTILES_SOURCE: @SOURCE@

deploy-pages:
  stage: deploy
  image: rust:1
  rules:
    - if: $CI_COMMIT_BRANCH == $CI_DEFAULT_BRANCH
  # Cargo compiles mdtiles only when the cached one is not the newest.
  cache:
    key: mdtiles
    paths:
      - .mdtiles-install/
    when: always
  script:
    - |
      if [ -z "$MDTILES_GIT" ]; then
        echo "Set the variable MDTILES_GIT to the Git URL of mdtiles, under Settings > CI/CD > Variables." >&2
        exit 1
      fi
    - cargo install --locked --git "$MDTILES_GIT" --root .mdtiles-install mdtiles
    # Add --strict to let a broken link stop the deployment.
    - .mdtiles-install/bin/mdtiles build "$MDTILES_SOURCE" -o _site --base-url "$CI_PAGES_URL/"
  pages:
    publish: _site
  artifacts:
    paths:
      - _site
