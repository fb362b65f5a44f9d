# frozen_string_literal: true

module Pixwarp
  # The symbols that options take, and the C API's values for them.
  module Choices
    # The library has the one table of these, which the command uses too.
    SHARED = %i[canvas colors doubt family fill filter format metadata order result step trait unit].to_h do |kind|
      [kind, CApi.pixwarpChoiceNames(kind.name).split.to_h { [_1.to_sym, CApi.pixwarpChoiceValue(kind.name, _1)] }]
    end.freeze

    # These choose among the functions that mirror Leptonica's.
    MIRRORED = {
      plain_fill: { white: CApi::L_BRING_IN_WHITE, black: CApi::L_BRING_IN_BLACK },
      sampling: { nearest: true, interpolated: false },
      rotation: { area_map: CApi::L_ROTATE_AREA_MAP, shear: CApi::L_ROTATE_SHEAR,
                  sampling: CApi::L_ROTATE_SAMPLING },
      scaling: { auto: :pixScale, sampling: :pixScaleBySampling, linear: :pixScaleLI, area_map: :pixScaleAreaMap,
                 smooth: :pixScaleSmooth },
      operation: { copy: CApi::PIX_SRC, or: CApi::PIX_PAINT, and: CApi::PIX_MASK, xor: CApi::PIX_XOR,
                   subtract: CApi::PIX_SUBTRACT }
    }.freeze

    FORMAT_ALIASES = { jpg: :jpeg, tif: :tiff }.freeze

    def self.format_name(name) = FORMAT_ALIASES.fetch(name, name)

    def self.value(kind, name)
      choices = SHARED[kind] || MIRRORED.fetch(kind)
      choices.fetch(kind == :format ? format_name(name) : name) do
        expected = choices.keys.map(&:inspect).join(", ")
        raise ArgumentError, "unknown #{kind} #{name.inspect}; expected #{expected}" unless kind == :plain_fill

        raise ArgumentError, "this method's fill is one of #{expected}, not #{name.inspect}; #warp takes any"
      end
    end

    def self.name_of(kind, value) = SHARED.fetch(kind).key(value)

    # Those of the flags in a sum.
    def self.names_in(kind, sum) = SHARED.fetch(kind).select { |_, flag| sum.anybits?(flag) }.keys
  end
  private_constant :Choices
end
