# frozen_string_literal: true

require_relative "helper"

class MeshTest < PixwarpTest
  BULGE = [[[0, 0], [50, 0], [100, 0]], [[0, 40], [56, 44], [100, 40]], [[0, 80], [50, 80], [100, 80]]].freeze

  def page = @page ||= Pix.read(PAGE).to_gray

  # As a book lifts from a scanner's glass, its lines run together.
  def curl
    rows = (0..1650).step(165).map do |y|
      (0..1275).step(75).map { |x| [x, y + ((y - 825) * 0.06 * Math.exp(-x / 250.0))] }
    end
    Transform.from_mesh(rows, width: 1276, height: 1651)
  end

  def test_a_grid_maps_both_ways_and_keeps_through_marshalling
    mesh = Transform.from_mesh(BULGE, width: 101, height: 81)
    assert_equal [:mesh, [50, 40]], [mesh.family, mesh.apply([56, 44]).to_a.map { _1.round(6) }]
    assert_equal mesh, Marshal.load(Marshal.dump(mesh))
    refute_equal mesh, mesh.inverse
    assert_equal :mesh, (mesh >> Transform.scaling(2)).family
  end

  def test_a_grid_that_folds_or_is_ragged_is_refused
    folded = [BULGE[0], [[0, 40], [130, 44], [100, 40]], BULGE[2]]
    assert_refused(:degenerate, "folds") { Transform.from_mesh(folded, width: 101, height: 81) }
    assert_raises(ArgumentError) { Transform.from_mesh([BULGE[0], BULGE[1].drop(1)], width: 101, height: 81) }
  end

  def test_a_mesh_goes_through_its_pairs
    square = [[0, 0], [100, 0], [100, 100], [0, 100]]
    mesh = Transform.mesh(from: square + [[50, 50]], to: square + [[55, 47]])
    assert_equal([55, 47], mesh.apply([50, 50]).to_a.map { _1.round(1) })
  end

  def test_a_curled_page_gets_level_lines_and_a_flat_one_is_kept
    curled = page.warp(curl)
    both = curl >> Job.dewarp.find_correction(curled).transform
    assert_in_delta both.apply([1100, 200]).y, both.apply([170, 200]).y, 2
    assert_equal([false, []], Job.dewarp.find_correction(page).then { [_1.changes_page?, _1.doubts] })
    assert_equal [:curl], Job.dewarp(focal_length: 28).find_correction(page.crop(100, 300, 200, 40)).doubts
    families = [[], [:dewarp]].map { Job.auto(skip: _1).find_correction(curled).transform.family == :mesh }
    assert_equal [true, false], families
  end

  def test_another_edition_passes_with_an_allowance_or_an_ignored_box
    edition = page.dup.draw!(page.crop(150, 600, 1000, 150).flip_left_right, 150, 600)
    template = Template.new(page)
    assert_nil template.find_alignment(edition)
    assert_equal 32, template.draw_differences(edition).depth
    assert_includes 0.03..0.2, Template.new(page, max_difference: 0.2).find_alignment(edition).difference
    assert_equal 0, Template.new(page, ignore: [[140, 590, 1020, 170]]).find_alignment(edition).difference
  end
end
