appId: org.spindlescope.app
productName: Spindlescope
artifactName: ${name}-${version}-${os}-${arch}.${ext}
copyright: Copyright © The Spindlescope maintainers

directories:
  buildResources: resources
  output: dist

files:
  - out/{main,preload,renderer}/**
  - LICENSE
  - '!node_modules/better-sqlite3/{deps,src}/**'
  - '!node_modules/node-addon-api/**'

# SQLite's addon comes built for every system, and serves Node and Electron alike.
npmRebuild: false
asarUnpack:
  - '**/*.node'

# There is no update feed: the application never uses the network.
publish: null

electronFuses:
  runAsNode: false
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  # Changing a fuse breaks the signature that Apple silicon demands even of unsigned applications.
  resetAdHocDarwinSignature: true

fileAssociations:
  - ext: spindlescope
    name: Spindlescope project
    description: Spindlescope project
    mimeType: application/x-spindlescope
    role: Editor
    rank: Owner

win:
  target: nsis
nsis:
  oneClick: false
  # Windows registers file associations only for an installation that all users share.
  perMachine: true
  allowToChangeInstallationDirectory: true

mac:
  target: dmg
  category: public.app-category.medical
  hardenedRuntime: true

linux:
  target: [AppImage, tar.gz]
  executableName: spindlescope-desktop
  category: Science;MedicalSoftware
  synopsis: Review sleep spindles in overnight EEG
