# frozen_string_literal: true

require_relative "helper"

class CApiTest < PixwarpTest
  def test_every_exported_function_is_there_but_the_pointer_plumbing
    exported = IO.popen(["nm", "-D", "--defined-only", ROOT.join("build/lib/libpixwarp.so").to_s], &:read)
    missing = exported.scan(/ T (\w+)/).flatten.reject { CApi.respond_to?(_1) }
    assert_equal ROOT.join("swig/pixwarp.i").read.scan(/%ignore ([a-z]\w+)/).flatten.sort, missing.sort
    assert_equal 6, missing.size
  end

  def test_output_parameters_are_returned
    assert_equal [37, 21, 4], CApi.pixGetDimensions(noise(4))
    assert_equal 0xfa020300, CApi.composeRGBPixel(250, 2, 3)
    assert_equal [250, 2, 3], CApi.extractRGBValues(0xfa020300)
    assert_equal [1, 0, -5, 0, 1, -7], CApi.affineInvertXform([1, 0, 5, 0, 1, 7])
    assert_equal [30, 1, 7, 2], CApi.boxGetGeometry(CApi.pixClipRectangle(noise, CApi.boxCreate(30, 1, 50, 2)).last)
    assert_nil CApi.pixClearAll(noise)
  end

  def test_tables_are_left_out_and_a_factor_is_returned
    assert_equal 18, CApi.pixReduceRankBinary2(noise(1), 2).width
    scaled, factor = CApi.pixScaleToResolution(noise, 200, 100)
    assert_equal [74, 2], [scaled.width, factor]
  end

  def test_matrices_are_flat_arrays
    both = CApi.l_productMat2(CApi.createMatrix2dScale(2, 3), CApi.createMatrix2dTranslate(1, 1), 3)
    assert_equal [4, 6, 1], CApi.l_productMatVec(both, [1, 1, 1], 3)
    assert_equal [1, 2], CApi.gaussjordan([2, 0, 0, 4], [2, 8], 2)
  end

  def test_a_given_target_is_returned_as_itself
    target = Pix.new(1, 1, 1)
    assert_same target, CApi.pixCopy(target, noise)
    assert_equal 37, target.width
  end

  def test_a_colormap_is_copied_in_and_out
    pix = Pix.new(1, 1, 2)
    CApi.pixcmapCreate(2).use do |colormap|
      CApi.pixcmapAddColor(colormap, 1, 2, 3)
      CApi.pixSetColormap(pix, colormap)
    end
    assert_equal [1, 2, 3], CApi.pixcmapGetColor(pix.use { CApi.pixGetColormap(_1) }, 0)
  end
end
