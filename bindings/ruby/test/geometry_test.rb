# frozen_string_literal: true

require_relative "helper"

class GeometryTest < PixwarpTest
  SHIFT = Transform.translation(3, 2)

  def test_points_go_from_source_to_destination
    moved = noise.translate(3, 2)
    assert_equal noise[0, 0], moved[3, 2]
    four = { from: SQUARE, to: SQUARE.map(&SHIFT) }
    three = four.transform_values { _1.first(3) }
    [noise.affine(**three), noise.affine_sequential(**three), noise.projective(**four),
     noise.bilinear(**four), noise.warp(Transform.projective(**four))].each { assert_same_pixels moved, _1 }
  end

  def test_sampling_keeps_the_depth
    moved = noise(4).affine(from: SQUARE.first(3).map(&SHIFT), to: SQUARE.first(3), sampling: :nearest, fill: :black)
    assert_same_pixels noise(4).translate(-3, -2, fill: :black), moved
  end

  def test_positive_angles_are_clockwise
    assert_equal noise[0, 0], noise.shear_horizontal(10, Math.atan(0.5))[5, 0]
    assert_equal noise[10, 0], noise.shear_vertical(0, Math.atan(0.5), sampling: :interpolated)[10, 5]
    assert_equal noise[0, 0], noise.rotate_quarters(-3)[20, 0]
    assert_same_pixels noise.rotate_quarters(2), noise.flip_left_right.flip_top_bottom
  end

  def test_sizes_follow_the_operation
    %i[auto sampling linear area_map smooth].each do |method|
      assert_equal "#<Pixwarp::Pix 11x13, 8 bpp>", noise.scale(0.3, 0.6, method:).inspect
    end
    assert_equal 42, noise.scale_to(width: 74).height
    assert_equal 37, noise.rotate(Math::PI / 2, expand: true).height
    assert_same_pixels noise.crop(3, 2, 10, 10), noise.rectify(SQUARE.map(&SHIFT))
  end

  def test_transforms_are_values
    assert_equal Point.new(8, 12), (SHIFT >> Transform.scaling(2, 4)).apply([1, 1])
    assert_equal 1, [Transform.translation(-3, -2), SHIFT.inverse].uniq.size
    assert_in_delta 2, Transform.rotation(Math::PI / 2, center: [1, 1]).apply([2, 1]).y
    bilinear = Transform.bilinear(from: SQUARE, to: [[0, 0], [9, 0], [20, 20], [0, 9]])
    assert_in_delta 9, bilinear.apply_inverse([20, 20]).x
    assert_refused(:unsupported, "bilinear") { bilinear.inverse }
  end

  def test_the_robust_fit_ignores_a_mismatch
    from = [[0, 0], [90, 0], [90, 70], [0, 70], [40, 30], [20, 55]]
    fit = Transform.fit(:affine, from:, to: from.map(&SHIFT).fill([500, 500], 4, 1), tolerance: 1)
    assert_equal 5, fit.used
    assert_in_delta 0, fit.residual
  end

  def test_lanczos_keeps_a_whole_shift_exact
    gray = noise.to_gray

    assert_same_pixels gray.warp(SHIFT, filter: :nearest), gray.warp(SHIFT, filter: :lanczos3)
  end

  def test_options_choose_canvas_and_border
    assert_equal [3, 2], noise.warp_placed(SHIFT, canvas: :fit, filter: :bicubic).to_a.last(2)
    assert_equal 0xff0000, noise.to_color.warp(SHIFT, border: [255, 0, 0], canvas: [0, 0, 5, 5])[0, 0] >> 8
    assert_predicate noise.warp(SHIFT, border: :transparent), :alpha?
    assert_same_pixels noise.draw!(noise, 3, 2), noise.warp(SHIFT, border: :keep, into: noise)
  end
end
