# frozen_string_literal: true

module Pixwarp
  # Turns Ruby's way of saying things into the C API's.
  module Arguments
    # The object, which Ruby code is about to use before the library has seen it.
    def self.instance(type, object)
      object.is_a?(type) ? object : raise(TypeError, "expected #{type}, not #{object.inspect}")
    end

    def self.pair(point) = parts(point, "point", %i[x y])
    def self.box(box) = parts(box, "box", %i[x y width height])

    # From an array, a struct, or a hash whose keys may be strings, as JSON's are.
    def self.parts(value, kind, names)
      found = value.is_a?(Hash) ? value.transform_keys { _1.to_s.to_sym }.values_at(*names).compact : Array(value)
      return found if found.size == names.size

      raise ArgumentError, "expected a #{kind} as [#{names.join(", ")}] or a hash of those, not #{value.inspect}"
    end

    def self.coordinates(points)
      raise ArgumentError, "expected a list of points, not #{points.inspect}" unless points.is_a?(Enumerable)

      points.flat_map { pair(_1) }
    end

    def self.pta(points)
      CApi.ptaCreate(0).tap { |pta| coordinates(points).each_slice(2) { |x, y| CApi.ptaAddPt(pta, x, y) } }
    end

    # A number of pixels, or a string such as "5mm".
    def self.length(length)
      return [length, Choices.value(:unit, :px)] unless length.is_a?(String)

      amount, unit = length.match(/\A(\d*\.?\d+) ?([a-z]+)\z/)&.captures
      raise ArgumentError, %(expected a length such as "5mm", not #{length.inspect}) unless amount && unit

      [amount.to_f, Choices.value(:unit, unit.to_sym)]
    end

    # A PIXWARP_FILL_* value and its colour.
    def self.fill(fill) = fill.is_a?(Array) ? [CApi::PIXWARP_FILL_COLOR, color(fill)] : [Choices.value(:fill, fill), 0]

    def self.color(color)
      unless [3, 4].include?(color.size) && color.all?(0..255)
        raise ArgumentError, "expected a colour as [red, green, blue] from 0 to 255, not #{color.inspect}"
      end

      CApi.composeRGBAPixel(*color.first(3), color.fetch(3, 255))
    end

    # A Pathname can read and write too, but is better opened by the library.
    def self.stream?(object, action) = object.respond_to?(action) && !object.respond_to?(:realpath)
  end
  private_constant :Arguments
end
