name: aftercall
hooks:
  preprovision:
    posix: { shell: sh, run: node scripts/before-provisioning.mjs, interactive: true }
    windows: { shell: pwsh, run: node scripts/before-provisioning.mjs, interactive: true }
services:
  app:
    project: .
    dist: .cache/deploy
    language: js
    host: function
    # Azure installs the dependencies, so that native ones are Linux's whatever the package was made on.
    remoteBuild: true
    hooks:
      prepackage:
        posix: { shell: sh, run: npm run package }
        windows: { shell: pwsh, run: npm run package }
