# frozen_string_literal: true

module Pixwarp
  # A map from source points to destination points. It never changes, needs no closing, and can be marshalled.
  class Transform
    include Unchanging

    class << self
      # Takes each `from` point exactly to its `to` point.
      def solve(family, from:, to:) = CApi.pixwarpTransformFromPoints(*pairs(family, from, to))

      def conformal(from:, to:) = solve(:conformal, from:, to:)
      def affine(from:, to:) = solve(:affine, from:, to:)
      def projective(from:, to:) = solve(:projective, from:, to:)
      def bilinear(from:, to:) = solve(:bilinear, from:, to:)

      # The mesh that bends least, through 3 to 1,000 pairs: a thin-plate spline.
      def mesh(from:, to:) = solve(:mesh, from:, to:)

      # From a grid over a result of that size, whose corner nodes are its corner pixels. The rows hold points, which
      # say where in the source each node comes from. Raises if it folds over.
      def from_mesh(rows, width:, height:)
        nodes = Arguments.instance(Enumerable, rows).map { Arguments.coordinates(_1) }
        raise ArgumentError, "the rows of a mesh must be equally long" unless nodes.map(&:size).uniq.one?

        CApi.pixwarpTransformFromMesh(nodes.flatten, nodes.first.size / 2, width, height)
      end

      # The least-squares Fit. Pairs that land more than `tolerance` pixels from their partners are ignored.
      def fit(family, from:, to:, tolerance: nil)
        Fit.new(*CApi.pixwarpTransformFit(*pairs(family, from, to), tolerance || 0))
      end

      # From the rows of a forward matrix, as OpenCV and GIMP give it: three, or two for an affine transform.
      def from_matrix(rows)
        entries = rows.to_a.flatten
        entries += [0, 0, 1] if entries.size == 6
        raise ArgumentError, "a matrix has 6 or 9 entries, not #{entries.size}" unless entries.size == 9

        CApi.pixwarpTransformFromMatrix(entries)
      end

      def translation(dx, dy) = from_matrix([[1, 0, dx], [0, 1, dy]])
      def scaling(x, y = x) = from_matrix([[x, 0, 0], [0, y, 0]])

      # Clockwise, by radians or by `degrees:`, whose quarter turns are exact.
      def rotation(radians = nil, degrees: nil, center: [0, 0])
        raise ArgumentError, "expected radians or degrees, not both" if radians && degrees

        x, y = Arguments.pair(center)
        cos, sin = degrees ? direction(degrees) : [Math.cos(radians), Math.sin(radians)]
        translation(-x, -y) >> from_matrix([[cos, -sin, x], [sin, cos, y]])
      end

      # For Marshal.
      def _load(bytes) = CApi.pixwarpTransformFromBytes(bytes)

      private

      def direction(degrees)
        radians = Arguments.instance(Numeric, degrees) * Math::PI / 180
        [Math.cos(radians), Math.sin(radians)].map { (degrees % 90).zero? ? _1.round : _1 }
      end

      def pairs(family, from, to)
        [Choices.value(:family, family), Arguments.coordinates(from), Arguments.coordinates(to)]
      end
    end

    def family = Choices.name_of(:family, CApi.pixwarpTransformGetFamily(self))

    # Three rows. A bilinear transform and a mesh have none.
    def matrix = CApi.pixwarpTransformGetMatrix(self).each_slice(3).to_a

    # Where a source point lands.
    def apply(point) = Point.new(*CApi.pixwarpTransformMap(self, *Arguments.pair(point)))
    alias call apply

    # Where a destination point came from. This works for a bilinear transform too.
    def apply_inverse(point) = Point.new(*CApi.pixwarpTransformMapBack(self, *Arguments.pair(point)))

    # The least Rect that holds all of a source box once it has landed. It may lie partly outside an image.
    def apply_to_box(box) = Rect.new(*CApi.pixwarpTransformMapBox(self, *Arguments.box(box)))

    # The same for where a destination box came from, such as a word that OCR found on a deskewed page.
    def apply_inverse_to_box(box) = Rect.new(*CApi.pixwarpTransformMapBoxBack(self, *Arguments.box(box)))

    def to_proc = method(:apply).to_proc

    # The way back. A bilinear transform has none.
    def inverse = CApi.pixwarpTransformInvert(self)

    # This, then the other.
    def and_then(other) = CApi.pixwarpTransformCompose(self, other)
    alias >> and_then

    def ==(other) = other.is_a?(Transform) && definition == other.definition
    alias eql? ==
    def hash = definition.hash
    def _dump(_level) = CApi.pixwarpTransformToBytes(self)

    def inspect
      return "#<#{self.class} closed>" if closed?

      family == :mesh ? "#<#{self.class} mesh>" : "#<#{self.class} #{family} #{definition}>"
    end

    protected

    def definition
      case family
      when :mesh then CApi.pixwarpTransformToBytes(self)
      when :bilinear then [[0, 0], [1, 0], [1, 1], [0, 1]].map { apply(_1).to_a }
      else matrix
      end
    end
  end
end
