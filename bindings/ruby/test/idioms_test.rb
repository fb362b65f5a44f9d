# frozen_string_literal: true

require "json"
require_relative "helper"

# What a Ruby programmer tries before reading the manual.
class IdiomsTest < PixwarpTest
  SHIFT = Transform.translation(3, 2)
  TRIPLES = { from: SQUARE.first(3), to: SQUARE.first(3).map(&SHIFT) }.freeze

  def test_a_thumbnail_of_a_bilevel_page_is_gray_and_fits
    small = Pix.read(PAGE).thumbnail(width: 200, height: 200)
    assert_equal [155, 200, 8], [small.width, small.height, small.depth]
    assert_operator small.pixels.bytes.uniq.size, :>, 50
    assert_equal 200, Pix.read(PAGE).thumbnail(width: 200).width
  end

  def test_rotation_takes_degrees_and_fits_the_canvas
    assert_same_pixels noise.rotate_quarters(1), noise.rotate(degrees: 90)
    assert_same_pixels noise.rotate_quarters(-1), noise.rotate(-Math::PI / 2, canvas: :fit)
    assert_equal([43, 37], [{}, { expand: false }].map { noise.rotate(degrees: 30, **_1).width })
    assert_equal [[0, -1, 0], [1, 0, 0], [0, 0, 1]], Transform.rotation(degrees: 450).matrix
    assert_raises(ArgumentError) { noise.rotate(1, degrees: 1) }
  end

  def test_matrices_may_have_two_rows_and_points_may_be_hashes
    assert_equal SHIFT, Transform.from_matrix([[1, 0, 3], [0, 1, 2]])
    assert_equal Point.new(4, 7), SHIFT.apply({ y: 5, x: 1 })
    assert_equal Rect.new(4, 4, 3, 4), SHIFT.apply_to_box(JSON.parse('{"x":1,"y":2,"width":3,"height":4,"word":"a"}'))
    assert_same_pixels noise.rectify(SQUARE), noise.rectify(SQUARE.map { |x, y| { x:, y: } })
    assert_raises(ArgumentError) { SHIFT.apply({ x: 1, z: 2 }) }
  end

  def test_fill_and_border_are_one_option
    expected = noise.translate(3, 2, fill: :black)
    [{ fill: :black }, { border: :black }].each do |black|
      [noise.translate(3, 2, **black), noise.affine(**TRIPLES, **black), noise.warp(SHIFT, **black)].each do |moved|
        assert_same_pixels expected, moved
      end
      turned = [noise.rotate(0.5, **black), noise.rotate(degrees: 30, **black), noise.shear_vertical(0, 1, **black)]
      assert_equal([0] * 3, turned.map { _1[_1.width - 1, 0] })
    end
  end

  def test_jobs_take_both_names_too
    [Job.warp(SHIFT, fill: :black), Job.rotate(degrees: 30, border: :black)].each do |job|
      job.run(StringIO.new(noise.encode(:png)), result = StringIO.new)
      assert_equal 0, Pix.decode(result.string)[0, 0]
    end
  end

  def test_nil_is_a_type_error
    [-> { Pix.read(nil) }, -> { Pix.decode(nil) }, -> { noise.write(nil) }, -> { noise.warp(nil) },
     -> { noise.draw!(nil, 0, 0) }, -> { noise.same_pixels?(nil) }, -> { noise.pixels = nil }, -> { SHIFT >> nil },
     -> { noise.rotate(nil) }, -> { noise.rotate_quarters(nil) }, -> { noise.scale(nil) }, -> { Template.new(nil) },
     -> { Job.warp(nil) }, -> { Job.keep.run(nil, StringIO.new) }, -> { Document.decode(nil) },
     -> { PageWriter.open(StringIO.new) { _1 << nil } }, -> { DocumentWriter.open(StringIO.new) { _1.add_all(nil) } }]
      .each { |call| assert_raises(TypeError, &call) }
  end

  def test_a_frozen_image_stays_as_it_is
    pix = noise.freeze
    [-> { pix[0, 0] = 1 }, -> { pix.pixels = pix.invert.pixels }, -> { pix.resolution = 9 },
     -> { pix.draw!(noise, 1, 1) }, -> { noise.warp(SHIFT, into: pix) }, -> { CApi.pixHShearIP(pix, 0, 1, 1) },
     -> { CApi.pixClearAll(pix) }, -> { CApi.pixInvert(pix, pix) }].each { |call| assert_raises(FrozenError, &call) }
    assert_same_pixels noise, pix
    assert_predicate pix.clone, :frozen?
    assert_empty [pix.clone(freeze: false), pix.dup, pix.rotate(0)].select(&:frozen?)
  end

  def test_transforms_marshal_exactly
    quad = { from: SQUARE, to: [[0.1, 0], [9, 0], [20, 20.3], [0, 9]] }
    [SHIFT, Transform.affine(**TRIPLES), Transform.projective(**quad), Transform.bilinear(**quad)].each do |transform|
      copy = Marshal.load(Marshal.dump(transform))
      assert_equal [transform, transform.family, transform.hash], [copy, copy.family, copy.hash]
      assert_equal transform.apply_inverse([5, 4]), copy.apply_inverse([5, 4])
    end
  end
end
