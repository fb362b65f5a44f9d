AllCops:
  TargetRubyVersion: 3.1
  NewCops: enable
  SuggestExtensions: false
  Exclude: ["build/**/*"]

Style/StringLiterals:
  EnforcedStyle: double_quotes
Style/StringLiteralsInInterpolation:
  EnforcedStyle: double_quotes
Naming/MethodParameterName:
  AllowedNames: [x, y, dx, dy, to]
Metrics/ParameterLists:
  CountKeywordArgs: false
Metrics/MethodLength:
  Max: 12

# A test is a flat list of calls and assertions.
Metrics/AbcSize:
  Max: 20
  Exclude: ["bindings/ruby/test/*"]
Style/Documentation:
  Exclude: ["bindings/ruby/test/*"]
