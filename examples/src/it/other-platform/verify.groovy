def natives = new File(basedir, 'tree.txt').text.findAll(/[\w-]+:jar:(linux|macosx|windows)-\w+/)
assert natives.sort() == ['javacpp', 'nd4j-native', 'openblas'].collect { it + ':jar:macosx-arm64' }
