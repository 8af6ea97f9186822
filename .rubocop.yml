AllCops:
  TargetRubyVersion: 3.1
  NewCops: enable
  SuggestExtensions: false
  Exclude:
    - build/**/*
    - '**/node_modules/**/*'

Metrics/AbcSize:
  Max: 25

Metrics/CyclomaticComplexity:
  Max: 8

Metrics/MethodLength:
  Max: 15

Metrics/ClassLength:
  Max: 150

Naming/FileName:
  Exclude:
    - preprocess/bin/*
