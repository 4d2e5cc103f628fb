appId: org.spindlescope.app
productName: Spindlescope
artifactName: ${name}-${version}-${os}-${arch}.${ext}
copyright: Copyright © The Spindlescope maintainers

# By this name a Linux desktop links the window to its entry in the menu.
extraMetadata:
  desktopName: spindlescope-desktop.desktop

directories:
  buildResources: resources
  output: dist

# A system's own `files` must name something to include. With only a "!" pattern it takes in the whole working folder.
files:
  - out/{main,preload,renderer}/**
  - LICENSE
  - '!node_modules/better-sqlite3/{build,deps,src}/**'
  - '!node_modules/node-addon-api/**'
  # A report embeds two weights of one subset of its typeface.
  - '!node_modules/@fontsource/inter/**'
  - node_modules/@fontsource/inter/{package.json,LICENSE,files/inter-latin-{400,600}-normal.woff2}

# SQLite's addon comes built for every system, and serves Node and Electron alike. Each package keeps its own.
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
  target:
    - { target: nsis, arch: x64 }
    - { target: portable, arch: x64 }
  files: [package.json, '!node_modules/better-sqlite3/prebuilds/!(win32-${arch}).node']
# For this user alone, so it never asks for an administrator. The file association goes into the user's own registry.
nsis:
  oneClick: true
  perMachine: false
  packElevateHelper: false
  artifactName: ${name}-${version}-windows-${arch}-setup.${ext}
portable:
  # Each start unpacks into a folder of its own, or a second would delete the files of the first.
  unpackDirName: true
  requestExecutionLevel: user
  artifactName: ${name}-${version}-windows-${arch}-portable.${ext}

mac:
  target:
    - { target: dmg, arch: [arm64, x64] }
  files: [package.json, '!node_modules/better-sqlite3/prebuilds/!(darwin-${arch}).node']
  minimumSystemVersion: '13.0'
  category: public.app-category.medical
  hardenedRuntime: true

linux:
  target: [deb, AppImage, tar.gz]
  files: [package.json, '!node_modules/better-sqlite3/prebuilds/!(linux-${arch}).node']
  icon: resources/icons
  executableName: spindlescope-desktop
  maintainer: The Spindlescope maintainers
  category: Science;MedicalSoftware
  synopsis: Review sleep spindles in overnight EEG
deb:
  # electron-builder's own list, with the libraries for graphics and sound that it lacks.
  depends:
    - libgtk-3-0
    - libnotify4
    - libnss3
    - libxss1
    - libxtst6
    - xdg-utils
    - libatspi2.0-0
    - libuuid1
    - libsecret-1-0
    - libgbm1
    - libasound2t64 | libasound2
