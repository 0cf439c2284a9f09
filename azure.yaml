name: aftercall
services:
  app:
    project: .
    dist: .cache/deploy
    language: js
    host: function
    hooks:
      prepackage:
        posix: { shell: sh, run: npm run package }
        windows: { shell: pwsh, run: npm run package }
