# frozen_string_literal: true

require_relative "helper"

class AlignTest < PixwarpTest
  CORNERS = [[90, 70], [700, 110], [740, 640], [50, 600]].freeze

  def form = @form ||= Pix.read(PAGE).crop(50, 50, 700, 600).to_gray

  def photo
    outer = [[-0.5, -0.5], [699.5, -0.5], [699.5, 599.5], [-0.5, 599.5]]
    @photo ||= form.warp(Transform.projective(from: outer, to: CORNERS), border: [40, 40, 40], canvas: [0, 0, 800, 720])
  end

  def assert_corners(correction, delta)
    CORNERS.flatten.zip(correction.corners.flat_map(&:to_a)) { |right, found| assert_in_delta right, found, delta }
  end

  def test_the_page_is_found_in_a_photograph
    assert_corners photo.find_rectification, 1
    assert_equal 300, photo.rectify(width: 300).width
    assert_raises(ArgumentError) { photo.rectify(nil) }
  end

  def test_rectifying_takes_options_and_says_what_is_in_doubt
    sideways = photo.rotate_quarters(1)
    found = sideways.find_rectification(orient: true, focal_length: 28)
    assert_equal [3, []], [found.quarter_turns, found.doubts]
    assert_equal %i[orientation outline], noise.scale(16, 16).find_rectification(orient: true).doubts
    report, = Job.rectify(orient: true).run(StringIO.new(sideways.encode(:png)), StringIO.new)
    assert_equal 3, report.correction.quarter_turns
    assert_raises(ArgumentError) { photo.rectify(CORNERS, orient: true) }
  end

  def test_the_content_canvas_takes_a_margin
    page = Pix.read(PAGE)
    margins = [0, page.resolution.first / 10, "0.1in", "2.54 mm"]
    tight, *wider = margins.map { page.deskew(canvas: :content, margin: _1).width }
    wider.each { assert_in_delta tight + (0.2 * page.resolution.first), _1, 1 }
    assert_raises(ArgumentError) { page.deskew(canvas: :content, margin: "wide") }
  end

  def test_an_image_with_no_outline_is_copied
    found = form.find_rectification
    assert_match(/no page's outline/, Pixwarp.last_warning)
    assert_nil found.corners
    form.rectify[0, 0] = 0
    assert_equal 255, form[0, 0]
  end

  def test_a_page_is_aligned_or_refused
    template = Template.new(form)
    assert_corners template.find_alignment(photo), 0.5
    assert_equal([700, 600], template.align(photo, filter: :bicubic).then { [_1.width, _1.height] })
    assert_nil template.find_alignment(noise)
    assert_refused(:mismatch, "conformal") { template.align(photo, family: :conformal) }
  end

  def test_jobs_report_corners_and_mismatches
    align = Template.read(StringIO.new(form.encode(:png))).use { Job.align(_1) }
    run = ->(job, image) { job.run(StringIO.new(image.encode(:png)), StringIO.new).first }
    [Job.rectify, align].each { assert_corners run.call(_1, photo).correction, 1 }
    assert_match(/doesn't match/, run.call(align, noise).error)
  end

  def test_deskewing_crops_to_the_sheet
    scan = Pix.new(800, 720, 8).draw!(form, 30, 40)
    assert form.same_pixels?(scan.deskew(canvas: :page))
  end
end
