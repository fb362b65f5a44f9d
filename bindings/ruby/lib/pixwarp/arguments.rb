# frozen_string_literal: true

module Pixwarp
  # Turns Ruby's way of saying things into the C API's.
  module Arguments
    CHOICES = {
      fill: { white: CApi::L_BRING_IN_WHITE, black: CApi::L_BRING_IN_BLACK },
      family: { conformal: CApi::PIXWARP_CONFORMAL, affine: CApi::PIXWARP_AFFINE,
                projective: CApi::PIXWARP_PROJECTIVE, bilinear: CApi::PIXWARP_BILINEAR, mesh: CApi::PIXWARP_MESH },
      filter: { default: CApi::PIXWARP_FILTER_DEFAULT, nearest: CApi::PIXWARP_FILTER_NEAREST,
                linear: CApi::PIXWARP_FILTER_LINEAR, bicubic: CApi::PIXWARP_FILTER_BICUBIC,
                smooth: CApi::PIXWARP_FILTER_SMOOTH, lanczos3: CApi::PIXWARP_FILTER_LANCZOS3 },
      border: { white: [CApi::PIXWARP_BORDER_COLOR, 0xffffffff], black: [CApi::PIXWARP_BORDER_COLOR, 0xff],
                transparent: [CApi::PIXWARP_BORDER_TRANSPARENT, 0],
                repeat: [CApi::PIXWARP_BORDER_REPEAT, 0xffffffff], keep: [CApi::PIXWARP_BORDER_KEEP, 0] },
      canvas: { same: CApi::PIXWARP_CANVAS_SAME, fit: CApi::PIXWARP_CANVAS_FIT, page: CApi::PIXWARP_CANVAS_PAGE,
                content: CApi::PIXWARP_CANVAS_CONTENT },
      unit: { px: CApi::PIXWARP_UNIT_PIXELS, mm: CApi::PIXWARP_UNIT_MILLIMETERS, in: CApi::PIXWARP_UNIT_INCHES },
      deskew_fill: { white: [CApi::PIXWARP_FILL_COLOR, 0xffffffff], black: [CApi::PIXWARP_FILL_COLOR, 0xff],
                     paper: [CApi::PIXWARP_FILL_PAPER, 0] },
      order: { ltr: CApi::PIXWARP_ORDER_LEFT_TO_RIGHT, rtl: CApi::PIXWARP_ORDER_RIGHT_TO_LEFT },
      step: { orient: CApi::PIXWARP_SKIP_ORIENT, crop: CApi::PIXWARP_SKIP_CROP, rectify: CApi::PIXWARP_SKIP_RECTIFY,
              deskew: CApi::PIXWARP_SKIP_DESKEW, dewarp: CApi::PIXWARP_SKIP_DEWARP },
      sampling: { nearest: true, interpolated: false },
      rotation: { area_map: CApi::L_ROTATE_AREA_MAP, shear: CApi::L_ROTATE_SHEAR,
                  sampling: CApi::L_ROTATE_SAMPLING },
      scaling: { auto: :pixScale, sampling: :pixScaleBySampling, linear: :pixScaleLI, area_map: :pixScaleAreaMap,
                 smooth: :pixScaleSmooth },
      operation: { copy: CApi::PIX_SRC, or: CApi::PIX_PAINT, and: CApi::PIX_MASK, xor: CApi::PIX_XOR,
                   subtract: CApi::PIX_SUBTRACT },
      metadata: { icc: CApi::PIXWARP_METADATA_ICC, xmp: CApi::PIXWARP_METADATA_XMP, iptc: CApi::PIXWARP_METADATA_IPTC,
                  exif: CApi::PIXWARP_METADATA_EXIF },
      format: { png: CApi::IFF_PNG, jpeg: CApi::IFF_JFIF_JPEG, pdf: CApi::IFF_LPDF, tiff: CApi::IFF_DEFAULT,
                tiff_uncompressed: CApi::IFF_TIFF, tiff_packbits: CApi::IFF_TIFF_PACKBITS,
                tiff_rle: CApi::IFF_TIFF_RLE, tiff_g3: CApi::IFF_TIFF_G3, tiff_g4: CApi::IFF_TIFF_G4,
                tiff_lzw: CApi::IFF_TIFF_LZW, tiff_deflate: CApi::IFF_TIFF_ZIP, tiff_jpeg: CApi::IFF_TIFF_JPEG }
    }.freeze

    FORMAT_ALIASES = { jpg: :jpeg, tif: :tiff }.freeze

    def self.format_name(name) = FORMAT_ALIASES.fetch(name, name)

    def self.choice(kind, name)
      choices = CHOICES.fetch(kind)
      choices.fetch(kind == :format ? format_name(name) : name) do
        expected = choices.keys.map(&:inspect).join(", ")
        raise ArgumentError, "unknown #{kind.to_s.tr("_", " ")} #{name.inspect}; expected #{expected}"
      end
    end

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

    def self.given_corners(corners, orient, focal_length)
      raise ArgumentError, "orient: and focal_length: are for corners that are found" if orient || focal_length

      pta(corners)
    end

    # A number of pixels, or a string such as "5mm".
    def self.length(length)
      return [length, choice(:unit, :px)] unless length.is_a?(String)

      amount, unit = length.match(/\A(\d*\.?\d+) ?([a-z]+)\z/)&.captures
      raise ArgumentError, %(expected a length such as "5mm", not #{length.inspect}) unless amount && unit

      [amount.to_f, choice(:unit, unit.to_sym)]
    end

    def self.border(name) = name.is_a?(Array) ? [CApi::PIXWARP_BORDER_COLOR, color(name)] : choice(:border, name)

    def self.deskew_fill(name)
      name.is_a?(Array) ? [CApi::PIXWARP_FILL_COLOR, color(name)] : choice(:deskew_fill, name)
    end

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
